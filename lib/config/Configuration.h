#pragma once

#include "config/FormatKeys.h"
#include "config/PathPatterns.h"
#include "config/Settings.h"

#include <functional>

namespace sparql_tidy {

constexpr StringRef ConfigurationName = ".sparql-tidy.yaml";

/// A configuration file. Its paths are relative to its folder; the files that it names are for the
/// program to read.
class Configuration {
public:
  /// An error has the file, the line and the cause.
  static Expected<Configuration> parse(const NamedText &file);

  bool includesAny() const { return !included_.empty(); }
  /// Whether the file is a query although its ending does not say so.
  bool includes(StringRef path) const { return included_.covers(path); }
  bool excludes(StringRef path) const { return excluded_.covers(path); }
  /// What the settings for a path need to have read.
  struct Files {
    std::vector<std::string> schemas;
    /// Empty if there is none.
    std::string summary;
  };
  /// Applies the top level and then each override that covers `path`.
  Files apply(StringRef path, Settings &settings) const;
  void apply(StringRef path, FormatOptions &options) const;

  std::vector<std::string> ruleFolders;
  std::string baseline;

  struct Layer {
    PathPatterns paths;
    std::vector<std::function<void(Settings &)>> changes;
    /// Keys and values, which have been checked.
    std::vector<std::pair<std::string, std::string>> format;
    std::optional<std::vector<std::string>> schemas;
    std::optional<std::string> summary;
  };

private:
  PathPatterns included_, excluded_;
  std::vector<Layer> layers_;
};

} // namespace sparql_tidy
