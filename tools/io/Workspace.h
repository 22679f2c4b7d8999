#pragma once

#include "config/Configuration.h"
#include "config/EditorConfig.h"
#include "embedded/DocumentKind.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy::io {

/// Loads the rewrite rules of some folders into `settings`.
Error loadRules(ArrayRef<StringRef> folders, Settings &settings);

/// Which files of source code a walk takes.
enum class Programs : uint8_t { None, WithQueries };

/// Finds and remembers the configuration of each file: the nearest one in a folder above it.
class Workspace {
public:
  struct Project {
    /// Absolute.
    std::string folder;
    Configuration configuration;
    std::shared_ptr<const UserRules> rules;
  };

  /// Null if there is none. An empty path, or standard input, is in the current folder.
  Expected<const Project *> projectOf(StringRef path);
  Expected<Settings> settingsFor(StringRef path);
  /// From the `.editorconfig` files above it, then its configuration, then `adjustFormat`.
  Expected<FormatOptions> formatOptionsFor(StringRef path);
  /// The queries among files and below folders, less those that their configuration excludes.
  Expected<std::vector<std::string>> documentsAt(ArrayRef<StringRef> paths, Programs programs);
  /// By its ending, or by the configuration's `include`; `otherwise` if neither tells.
  Expected<const DocumentKind *> kindOf(StringRef path, const DocumentKind *otherwise = nullptr);
  Expected<bool> isExcluded(StringRef path);
  /// Whether a file that has been read, or looked for, has changed since.
  bool isStale() const;
  /// Reads everything again when it is next needed.
  void forget();

  /// Has the last word on the settings.
  std::function<void(Settings &)> adjust;
  std::function<void(FormatOptions &)> adjustFormat;
  bool searches = true;
  /// Used for every file, if it is given.
  std::string fixedFile;
  /// Used in place of those that a configuration names.
  std::vector<std::string> schemaFiles;
  std::string summaryFile;

private:
  Expected<std::shared_ptr<const Project>> load(const std::string &file);
  Expected<std::shared_ptr<const Project>> projectIn(StringRef folder);
  /// An empty one if the folder has none.
  Expected<const EditorConfig *> editorConfigIn(StringRef folder);

  void watch(StringRef path);
  Expected<std::shared_ptr<const schema::Schema>> schemaOf(ArrayRef<std::string> paths);
  Expected<std::shared_ptr<const summary::Summary>> summaryOf(StringRef path);

  llvm::StringMap<std::shared_ptr<const Project>> projects_;
  llvm::StringMap<EditorConfig> editorConfigs_;
  /// By their files, with line breaks between them.
  llvm::StringMap<std::shared_ptr<const schema::Schema>> schemas_;
  llvm::StringMap<std::shared_ptr<const summary::Summary>> summaries_;
  /// The time and size of each file when it was read.
  llvm::StringMap<std::pair<int64_t, uint64_t>> stamps_;
};

} // namespace sparql_tidy::io
