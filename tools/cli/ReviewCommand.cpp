#include "cli/Commands.h"
#include "io/Git.h"
#include "io/Parallel.h"
#include "io/Walk.h"
#include "jobs/review/Review.h"
#include "report/ReviewReport.h"
#include "support/Text.h"

namespace sparql_tidy::cli {

namespace {

/// One changed file, with all that a thread needs to review it, and the outcome.
struct ReviewTask {
  const io::ChangedFile *file;
  const DocumentKind *kind;
  Settings settings;
  FileReview result = {};
  std::string error = {};
};

} // namespace

/// Adds a task if the file may hold queries. A workspace is for one thread only.
static Error planReview(const io::ChangedFile &file, io::Workspace &workspace,
                        std::vector<ReviewTask> &tasks) {
  StringRef path = file.path();
  Expected<bool> excluded = workspace.isExcluded(path);
  if (!excluded || *excluded)
    return excluded.takeError();
  Expected<const DocumentKind *> kind = workspace.kindOf(path);
  if (!kind || !*kind || ((*kind)->isProgram && io::isThirdParty(path)))
    return kind.takeError();
  Expected<Settings> settings = workspace.settingsFor(path);
  if (settings)
    tasks.push_back({&file, *kind, std::move(*settings)});
  return settings.takeError();
}

static void review(const io::GitChange &change, ReviewTask &task) {
  Expected<io::Versions> texts = change.read(*task.file);
  if (!texts) {
    std::string error = toString(texts.takeError());
    // A program in a legacy code page is no concern of ours.
    task.error = task.kind->isProgram ? "" : error;
    return;
  }
  const auto &[before, after] = *texts;
  if (!before && !after)
    return;
  StringRef path = task.file->path();
  const DocumentKind *kind = confirmKind(task.kind, path, after ? *after : *before);
  task.result = reviewFile(path, kind, before, after, task.settings);
  task.result.oldPath = task.file->before == path ? "" : task.file->before;
}

static bool failsReview(const FileReview &review, const Arguments &arguments) {
  bool failsOnChange = arguments.value("--fail-on") == "change";
  std::optional<Severity> least =
      failsOnChange ? Severity::Warning : parseSeverity(arguments.value("--fail-on", "never"));
  if (!least)
    return false;
  return llvm::any_of(review.file.findings,
                      [&](const Diagnostic &finding) { return finding.severity >= *least; }) ||
         llvm::any_of(review.changes, [&](const QueryChange &change) {
           return (failsOnChange && change.mayChangeAnswers()) ||
                  (change.costlier && Severity::Warning >= *least);
         });
}

Expected<int> runReview(const Arguments &arguments) {
  if (!arguments.has("--base"))
    return failure("review needs --base REV, such as --base origin/main");
  Expected<uint64_t> threads = arguments.number("--threads", 0);
  Expected<io::Workspace> workspace = threads ? workspaceFor(arguments) : threads.takeError();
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
  std::vector<ReviewTask> tasks;
  for (const io::ChangedFile &file : change->files)
    if (Error error = planReview(file, *workspace, tasks)) {
      complain(toString(std::move(error)));
      status = 2;
    }
  io::inParallel(tasks.size(), *threads, [&](size_t index) { review(*change, tasks[index]); });

  std::vector<FileReview> reviews;
  for (ReviewTask &task : tasks) {
    if (!task.error.empty()) {
      complain(task.error);
      status = 2;
    }
    if (failsReview(task.result, arguments))
      status = std::max(status, 1);
    if (!task.result.changes.empty() || !task.result.file.findings.empty())
      reviews.push_back(std::move(task.result));
  }
  llvm::sort(reviews,
             [](const FileReview &a, const FileReview &b) { return a.file.path < b.file.path; });
  findNamed(reviewFormats(), arguments.value("--format", "text"))
      ->write(llvm::outs(), {reviews, usesColour(llvm::outs())});
  return status;
}

} // namespace sparql_tidy::cli
