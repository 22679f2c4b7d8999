#include "host/Git.h"

#include "host/Files.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/FileUtilities.h>
#include <llvm/Support/Program.h>

namespace sparql_tidy::host {

static Expected<std::string> git(std::vector<StringRef> words) {
  llvm::ErrorOr<std::string> program = llvm::sys::findProgramByName("git");
  if (!program)
    return failure("git is not installed");
  llvm::SmallString<128> output, errors;
  std::error_code code = llvm::sys::fs::createTemporaryFile("sparql-tidy", "out", output);
  llvm::FileRemover removeOutput(output);
  code = code ? code : llvm::sys::fs::createTemporaryFile("sparql-tidy", "err", errors);
  llvm::FileRemover removeErrors(errors);
  if (code)
    return failure("cannot make a temporary file: " + code.message());
  words.insert(words.begin(), {"git", "--literal-pathspecs"});
  if (llvm::sys::ExecuteAndWait(*program, words, std::nullopt,
                                {StringRef(), output.str(), errors.str()}) == 0)
    return readBytes(output, limits::DataBytes);
  return failure(
      "git: " +
      StringRef(llvm::expectedToStdOptional(readBytes(errors, limits::QueryBytes)).value_or(""))
          .trim()
          .split('\n')
          .first);
}

static Expected<std::string> commitOf(StringRef revision) {
  Expected<std::string> shallow = git({"rev-parse", "--is-shallow-repository"});
  if (!shallow)
    return shallow.takeError();
  std::optional<std::string> name = llvm::expectedToStdOptional(
      git({"rev-parse", "--verify", "--end-of-options", revision.str() + "^{commit}"}));
  if (name)
    return StringRef(*name).trim().str();
  return failure(
      "there is no commit '" + revision + "'" +
      (shallow->starts_with("true") ? "; this clone is shallow, so fetch it first" : ""));
}

Expected<GitChange> GitChange::between(StringRef base, StringRef head, ArrayRef<StringRef> paths) {
  GitChange change;
  if (Error error = commitOf(base).moveInto(change.base_))
    return error;
  if (Error error = head.empty() ? Error::success() : commitOf(head).moveInto(change.head_))
    return error;
  // A shallow clone may have both commits, but not the one where they parted.
  if (auto fork = llvm::expectedToStdOptional(
          git({"merge-base", change.base_, head.empty() ? StringRef("HEAD") : change.head_})))
    change.base_ = StringRef(*fork).trim();

  auto listed = [&](std::vector<StringRef> words) {
    words.emplace_back("--");
    llvm::append_range(words, paths);
    return git(words);
  };
  std::vector<StringRef> diff{"diff",       "--name-status", "-z",        "--find-renames",
                              "--relative", "--no-ext-diff", change.base_};
  if (!head.empty())
    diff.emplace_back(change.head_);
  Expected<std::string> changes = listed(diff);
  if (!changes)
    return changes.takeError();
  for (StringRef rest = *changes; !rest.empty();) {
    auto take = [&] {
      return std::exchange(rest, rest.split('\0').second).split('\0').first.str();
    };
    char status = rest.front();
    take();
    std::string first = take();
    std::string second = status == 'R' || status == 'C' ? take() : first;
    change.files.push_back({status == 'A' ? "" : first, status == 'D' ? "" : second});
  }
  Expected<std::string> untracked =
      head.empty() ? listed({"ls-files", "-z", "--others", "--exclude-standard"}) : std::string();
  if (!untracked)
    return untracked.takeError();
  for (StringRef path : llvm::split(*untracked, '\0'))
    if (!path.empty())
      change.files.push_back({"", path.str()});
  return change;
}

Expected<std::string> GitChange::bytesBefore(const ChangedFile &file) const {
  return git({"cat-file", "blob", base_ + ":./" + file.before});
}

Expected<std::string> GitChange::bytesAfter(const ChangedFile &file) const {
  return head_.empty() ? readBytes("./" + file.after, limits::QueryBytes)
                       : git({"cat-file", "blob", head_ + ":./" + file.after});
}

} // namespace sparql_tidy::host
