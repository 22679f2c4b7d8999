#pragma once

#include "api/Settings.h"
#include "cli/Arguments.h"
#include "host/Files.h"

namespace sparql_tidy::cli {

Expected<int> runCheck(const Arguments &arguments);
Expected<int> runOptimize(const Arguments &arguments);
Expected<int> runCompare(const Arguments &arguments);
Expected<int> runEval(const Arguments &arguments);
Expected<int> runExplain(const Arguments &arguments);
Expected<int> runRules(const Arguments &arguments);
Expected<int> runBatch(const Arguments &arguments);

/// The settings for a file: its configuration, and then the options.
Expected<Settings> settingsFor(StringRef path, const Arguments &arguments);

/// A query file that is about to be worked on.
struct QueryFile {
  static Expected<QueryFile> read(StringRef path, const Arguments &arguments);
  /// Shows the diagnostics if `error` says that this query does not parse.
  Error explain(Error error) const;

  std::string path;
  std::string text;
  Encoding encoding;
  Settings settings;
};

bool usesColour(llvm::raw_fd_ostream &stream);
/// Writes to standard error.
void complain(const Twine &message);

} // namespace sparql_tidy::cli
