#include "api/Check.h"
#include "api/Json.h"
#include "cli/Commands.h"
#include "host/Walk.h"
#include "support/Diff.h"
#include "support/Render.h"
#include "support/Text.h"

#include <llvm/Support/FileSystem.h>

namespace sparql_tidy::cli {

static Expected<std::vector<std::string>> filesToCheck(ArrayRef<StringRef> operands) {
  auto isQuery = [](StringRef path) {
    return path.ends_with(".rq") || path.ends_with(".ru") || path.ends_with(".sparql");
  };
  std::vector<std::string> files;
  for (StringRef operand : operands) {
    std::vector<std::string> found{operand.str()};
    if (llvm::sys::fs::is_directory(operand))
      if (Error error = host::filesBelow(operand, isQuery).moveInto(found))
        return error;
    llvm::append_range(files, found);
  }
  return files;
}

static Expected<Diagnostics> checkFile(StringRef path, QueryFile &file,
                                       const Arguments &arguments) {
  auto checkText = [&](StringRef text) { return check(text, file.settings); };
  Diagnostics found = checkText(file.text);
  if (!arguments.has("--fix") && !arguments.has("--diff"))
    return found;
  Fixed fixed = applyFixes(file.text, found, arguments.has("--unsafe-fixes"), checkText);
  if (arguments.has("--diff")) {
    llvm::outs() << unifiedDiff(file.path, file.text, fixed.text);
    return found;
  }
  if (path == host::StandardInput)
    llvm::outs() << fixed.text;
  else if (Error error = fixed.applied
                             ? host::replaceFile(path, encodeText(fixed.text, file.encoding))
                             : Error::success())
    return error;
  file.text = fixed.text;
  return fixed.remaining;
}

Expected<int> runCheck(const Arguments &arguments) {
  Expected<std::vector<std::string>> paths = filesToCheck(arguments.operands);
  if (!paths)
    return paths.takeError();
  std::optional<Severity> failOn = parseSeverity(arguments.value("--fail-on", "warning"));
  bool outputIsText =
      arguments.has("--diff") || (arguments.has("--fix") && llvm::is_contained(*paths, "-"));
  llvm::raw_fd_ostream &report = outputIsText ? llvm::errs() : llvm::outs();
  std::optional<json::OStream> asJson;
  if (arguments.value("--format") == "json")
    asJson.emplace(report, 2).arrayBegin();
  int status = 0;
  size_t findings = 0;
  for (const std::string &path : *paths) {
    Expected<QueryFile> file = QueryFile::read(path, arguments);
    Expected<Diagnostics> found = file ? checkFile(path, *file, arguments) : file.takeError();
    if (!found) {
      complain(toString(found.takeError()));
      status = 2;
      continue;
    }
    LineIndex lines(file->text);
    for (const Diagnostic &diagnostic : *found) {
      if (asJson)
        asJson->object([&] {
          asJson->attribute("path", jsonText(file->path));
          writeFields(*asJson, diagnostic, lines);
        });
      else
        renderDiagnostic(report, diagnostic, file->path, lines, usesColour(report));
      ++findings;
      status = std::max(status, failOn && diagnostic.severity >= *failOn ? 1 : 0);
    }
  }
  if (asJson)
    asJson->arrayEnd();
  report << (asJson ? "\n" : "");
  report.flush();
  llvm::errs() << counted(findings, "finding") << " in " << counted(paths->size(), "file") << '\n';
  return status;
}

} // namespace sparql_tidy::cli
