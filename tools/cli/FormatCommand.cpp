#include "cli/Documents.h"
#include "support/Render.h"
#include "support/Text.h"

#include <mutex>

namespace sparql_tidy::cli {

Expected<int> runFormat(const Arguments &arguments) {
  Expected<io::Workspace> workspace = workspaceFor(arguments);
  if (!workspace)
    return workspace.takeError();
  bool onlyChecks = arguments.has("--check") || arguments.has("--diff");
  std::mutex workspaceMutex;
  auto optionsFor = [&](StringRef source) {
    std::lock_guard lock(workspaceMutex);
    return workspace->formatOptionsFor(
        source == io::StandardInput ? arguments.value("--stdin-name", source) : source);
  };
  std::vector<char> changed;
  auto files = forEachDocument(
      arguments, *workspace, io::Programs::None, [&](size_t count) { changed.resize(count); },
      [&](size_t index, DocumentFile &file) {
        Expected<FormatOptions> options = optionsFor(file.source);
        Expected<std::string> tidy =
            options ? formatDocument(file.text, file.kind, file.settings, *options)
                    : options.takeError();
        if (!tidy) {
          file.problem = file.path + ": " + toString(tidy.takeError());
          return;
        }
        changed[index] = *tidy != file.text;
        if (!onlyChecks)
          file.replace(std::move(*tidy));
        else if (arguments.has("--diff"))
          file.showPatch(*tidy);
        else if (changed[index])
          file.output = printable(file.path) + "\n";
        changed[index] = changed[index] && file.problem.empty();
      });
  if (!files)
    return files.takeError();
  size_t count = llvm::count(changed, true);
  int status = onlyChecks && count > 0;
  for (const DocumentFile &file : *files) {
    llvm::outs() << file.output;
    if (!file.problem.empty()) {
      complain(file.problem);
      status = 2;
    }
  }
  llvm::outs().flush();
  llvm::errs() << count << " of " << counted(files->size(), "file")
               << (onlyChecks ? " would change\n" : " changed\n");
  return status;
}

} // namespace sparql_tidy::cli
