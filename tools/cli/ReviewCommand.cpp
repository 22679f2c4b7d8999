#include "cli/Commands.h"
#include "io/Git.h"
#include "io/Walk.h"
#include "jobs/review/Review.h"
#include "report/ReviewReport.h"
#include "support/Text.h"

namespace sparql_tidy::cli {

static Expected<std::optional<std::string>> textOf(StringRef path,
                                                   function_ref<Expected<std::string>()> read) {
  if (path.empty())
    return std::nullopt;
  Expected<std::string> bytes = read();
  Expected<DecodedText> text = bytes ? decodeText(*bytes) : bytes.takeError();
  if (!text)
    return failure(path + ": " + toString(text.takeError()));
  return std::move(text->utf8);
}

static Error review(const io::GitChange &change, const io::ChangedFile &file,
                    io::Workspace &workspace, std::vector<FileReview> &reviews) {
  StringRef path = file.after.empty() ? file.before : file.after;
  Expected<bool> excluded = workspace.isExcluded(path);
  if (!excluded || *excluded)
    return excluded.takeError();
  Expected<const DocumentKind *> kind = workspace.kindOf(path);
  if (!kind || !*kind || ((*kind)->isProgram && io::isThirdParty(path)))
    return kind.takeError();
  Settings settings;
  std::optional<std::string> before, after;
  if (Error error = workspace.settingsFor(path).moveInto(settings))
    return error;
  if (Error error = llvm::joinErrors(
          textOf(file.before, [&] { return change.bytesBefore(file); }).moveInto(before),
          textOf(file.after, [&] { return change.bytesAfter(file); }).moveInto(after))) {
    // A program in a legacy code page is no concern of ours.
    if (!(*kind)->isProgram)
      return error;
    llvm::consumeError(std::move(error));
    return Error::success();
  }
  FileReview result =
      reviewFile(path, confirmKind(*kind, path, after ? *after : *before), before, after, settings);
  result.oldPath = file.before == path ? "" : file.before;
  if (!result.changes.empty() || !result.file.findings.empty())
    reviews.push_back(std::move(result));
  return Error::success();
}

Expected<int> runReview(const Arguments &arguments) {
  if (!arguments.has("--base"))
    return failure("review needs --base REV, such as --base origin/main");
  Expected<io::Workspace> workspace = workspaceFor(arguments);
  SmallVector<StringRef> paths(arguments.operands.begin(), arguments.operands.end());
  if (paths.empty())
    paths.push_back(".");
  Expected<io::GitChange> change =
      workspace
          ? io::GitChange::between(arguments.value("--base"), arguments.value("--head"), paths)
          : workspace.takeError();
  if (!change)
    return change.takeError();
  int status = 0;
  std::vector<FileReview> reviews;
  for (const io::ChangedFile &file : change->files)
    if (Error error = review(*change, file, *workspace, reviews)) {
      complain(toString(std::move(error)));
      status = 2;
    }
  llvm::sort(reviews,
             [](const FileReview &a, const FileReview &b) { return a.file.path < b.file.path; });
  findNamed(reviewFormats(), arguments.value("--format", "text"))
      ->write(llvm::outs(), {reviews, usesColour(llvm::outs())});

  bool failsOnChange = arguments.value("--fail-on") == "change";
  auto isBad = [&](const Diagnostic &finding) {
    return failsOnChange ? finding.severity >= Severity::Warning
                         : arguments.has("--fail-on") && fails(finding, arguments);
  };
  for (const FileReview &result : reviews)
    if (llvm::any_of(result.file.findings, isBad) ||
        (failsOnChange &&
         llvm::any_of(result.changes, std::mem_fn(&QueryChange::mayChangeAnswers))))
      status = std::max(status, 1);
  return status;
}

} // namespace sparql_tidy::cli
