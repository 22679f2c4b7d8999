#pragma once

#include "api/Configuration.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy::host {

/// Loads the rewrite rules of some folders into `settings`.
Error loadRules(ArrayRef<StringRef> folders, Settings &settings);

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
  /// The queries among files and below folders, less those that their configuration excludes.
  Expected<std::vector<std::string>> documentsAt(ArrayRef<StringRef> paths);
  Expected<bool> isExcluded(StringRef path);
  /// Reads everything again when it is next needed.
  void forget();

  /// Has the last word on the settings.
  std::function<void(Settings &)> adjust;
  bool searches = true;
  /// Used for every file, if it is given.
  std::string fixedFile;
  /// The files that have been read or looked for, for a host that watches them.
  std::vector<std::string> sources;

private:
  Expected<std::shared_ptr<const Project>> load(const std::string &file);
  Expected<std::shared_ptr<const Project>> projectIn(StringRef folder);

  llvm::StringMap<std::shared_ptr<const Project>> projects_;
};

} // namespace sparql_tidy::host
