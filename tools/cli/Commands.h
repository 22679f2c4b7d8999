#pragma once

#include "cli/Arguments.h"
#include "config/Settings.h"
#include "io/Files.h"
#include "io/Workspace.h"

namespace sparql_tidy::cli {

/// Runs the command that the words after the program's name ask for, and gives the exit status.
int runCommandLine(ArrayRef<const char *> words);

Expected<int> runCheck(const Arguments &arguments);
Expected<int> runInit(const Arguments &arguments);
Expected<int> runOptimize(const Arguments &arguments);
Expected<int> runTune(const Arguments &arguments);
Expected<int> runWhy(const Arguments &arguments);
Expected<int> runCompare(const Arguments &arguments);
Expected<int> runEval(const Arguments &arguments);
Expected<int> runExplain(const Arguments &arguments);
Expected<int> runRules(const Arguments &arguments);
Expected<int> runExpand(const Arguments &arguments);
Expected<int> runFormat(const Arguments &arguments);
Expected<int> runReview(const Arguments &arguments);
Expected<int> runStats(const Arguments &arguments);
Expected<int> runSummarize(const Arguments &arguments);
Expected<int> runProxy(const Arguments &arguments);
Expected<int> runManual(const Arguments &arguments);
Expected<int> runLsp(const Arguments &arguments);
Expected<int> runBatch(const Arguments &arguments);

/// The configuration files that the options allow, with the options on top.
Expected<io::Workspace> workspaceFor(const Arguments &arguments);
/// The settings for one file; with no path, for the current folder.
Expected<Settings> settingsFor(StringRef path, const Arguments &arguments);
/// Whether a finding is severe enough for status 1.
bool fails(const Diagnostic &finding, const Arguments &arguments);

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
