#include "io/Git.h"

#include "io/Files.h"
#include "io/Repository.h"
#include "io/Transcoder.h"
#include "platform/Host.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/FileUtilities.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Program.h>

#include <filesystem>

namespace sparql_tidy::io {

static Error gitFailure(StringRef errors) {
  return failure("git: " + errors.trim().split('\n').first);
}

#ifdef __wasi__

static Expected<std::string> git(std::vector<StringRef> words) {
  words.insert(words.begin(), "--literal-pathspecs");
  std::optional<host::GitReply> reply = host::runGit(words);
  if (!reply)
    return failure("git is not installed");
  if (!reply->succeeded)
    return gitFailure(reply->text);
  return std::move(reply->text);
}

#else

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
  return gitFailure(
      llvm::expectedToStdOptional(readBytes(errors, limits::QueryBytes)).value_or(""));
}

#endif

std::vector<std::string> trackedButIgnored(StringRef folder) {
  // A file monitor is a program that the repository names, and checking must run none.
  std::string listing =
      llvm::expectedToStdOptional(git({"-C", folder, "-c", "core.fsmonitor=false", "ls-files", "-z",
                                       "--cached", "--ignored", "--exclude-standard"}))
          .value_or("");
  SmallVector<StringRef> paths;
  StringRef(listing).split(paths, '\0', -1, /*KeepEmpty=*/false);
  return {paths.begin(), paths.end()};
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

/// Paths are from the top of the repository. All of it is compared, so that a file which has moved
/// from one folder to another is known for a rename in both.
static Expected<std::vector<ChangedFile>> changedFiles(StringRef top, StringRef base,
                                                       StringRef head) {
  std::vector<StringRef> diff{"-c", "diff.relative=false", "diff",          "--name-status",
                              "-z", "--find-renames",      "--no-ext-diff", base};
  if (!head.empty())
    diff.push_back(head);
  diff.emplace_back("--");
  Expected<std::string> changes = git(diff);
  if (!changes) {
    // Looking for renames reads other files too, which a partial clone may lack.
    llvm::consumeError(changes.takeError());
    std::replace(diff.begin(), diff.end(), StringRef("--find-renames"), StringRef("--no-renames"));
    changes = git(diff);
  }
  if (!changes)
    return changes.takeError();
  std::vector<ChangedFile> files;
  for (StringRef rest = *changes; !rest.empty();) {
    auto take = [&] {
      return std::exchange(rest, rest.split('\0').second).split('\0').first.str();
    };
    char status = rest.front();
    take();
    std::string first = take();
    std::string second = status == 'R' || status == 'C' ? take() : first;
    files.push_back({status == 'A' ? "" : first, status == 'D' ? "" : second});
  }
  if (!head.empty())
    return files;
  Expected<std::string> untracked =
      git({"ls-files", "-z", "--full-name", "--others", "--exclude-standard", "--", top});
  if (!untracked)
    return untracked.takeError();
  for (StringRef path : llvm::split(*untracked, '\0'))
    if (!path.empty())
      files.push_back({"", path.str()});
  return files;
}

/// An operand as a path from `top`. One that can match nothing would pass for "nothing changed".
static Expected<std::string> scopeOf(StringRef path, StringRef top, ArrayRef<StringRef> commits) {
  if (path.empty())
    return failure("a path is empty");
  std::string real = realPath(path);
  std::optional<StringRef> inside = pathBelow(top, real);
  if (!inside)
    return failure(path + ": it is outside the repository at " + top);
  if (StringRef owner = repositoryAround(llvm::sys::path::parent_path(real));
      owner.size() > top.size())
    return failure(path + ": it belongs to the repository at " + owner + "; review it from there");
  auto isIn = [&](StringRef commit) {
    return !commit.empty() &&
           !llvm::errorToBool(git({"cat-file", "-e", (commit + ":" + *inside).str()}).takeError());
  };
  if (!llvm::sys::fs::exists(real) && llvm::none_of(commits, isIn))
    return failure(path + ": there is no such file or folder, before or after the change");
  return inside->str();
}

Expected<GitChange> GitChange::between(StringRef base, StringRef head, ArrayRef<StringRef> paths) {
  GitChange change;
  if (Error error = commitOf(base).moveInto(change.base_.commit))
    return error;
  if (Error error = head.empty() ? Error::success() : commitOf(head).moveInto(change.head_.commit))
    return error;
  // A shallow clone may have both commits, but not the one where they parted.
  if (auto fork = llvm::expectedToStdOptional(
          git({"merge-base", change.base_.commit,
               head.empty() ? StringRef("HEAD") : change.head_.commit})))
    change.base_.commit = StringRef(*fork).trim();

  Expected<std::string> answer = git({"rev-parse", "--show-toplevel"});
  if (!answer)
    return answer.takeError();
  std::string top = realPath(StringRef(*answer).rtrim('\n'));
  std::vector<std::string> scopes;
  for (StringRef path : paths)
    if (Error error = scopeOf(path, top, {change.base_.commit, change.head_.commit})
                          .moveInto(scopes.emplace_back()))
      return error;
  if (Error error =
          changedFiles(top, change.base_.commit, change.head_.commit).moveInto(change.files))
    return error;

  auto isInScope = [&](StringRef path) {
    return !path.empty() && llvm::any_of(scopes, [&](StringRef scope) {
      return pathBelow(scope, path).has_value();
    });
  };
  llvm::erase_if(change.files, [&](const ChangedFile &file) {
    return !isInScope(file.before) && !isInScope(file.after);
  });
  std::string here = realPath(".");
  for (ChangedFile &file : change.files)
    for (std::string *path : {&file.before, &file.after})
      if (!path->empty())
        *path = relativePath(absolutePath(*path, top), here);

  change.top_ = top;
  change.here_ = here;
  std::string autoCrlf =
      llvm::expectedToStdOptional(git({"config", "--type=bool-or-str", "core.autocrlf"}))
          .value_or("false");
  change.hasAutoCrlf_ = StringRef(autoCrlf).trim() != "false";
  if (Error error =
          llvm::joinErrors(change.listFiles(change.base_), change.listFiles(change.head_)))
    return error;
  return change;
}

Error GitChange::listFiles(Side &side) const {
  if (side.commit.empty() || files.empty())
    return Error::success();
  Expected<std::string> listing = git({"ls-tree", "-r", "-z", "--full-tree", side.commit});
  if (!listing)
    return listing.takeError();
  // An entry is "MODE TYPE OBJECT\tPATH".
  for (StringRef entry : llvm::split(*listing, '\0'))
    if (entry.split(' ').second.starts_with("blob"))
      side.isLink[entry.split('\t').second] = entry.starts_with("120000");
  return Error::success();
}

/// Where a link points; nothing if `path`, which is from the top, is not one.
Expected<std::optional<std::string>> GitChange::linkAt(const Side &side, StringRef path) const {
  if (side.commit.empty()) {
    std::error_code notALink;
    std::string target = std::filesystem::read_symlink(top_ + "/" + path.str(), notALink);
    return notALink ? std::nullopt : std::optional(target);
  }
  if (!side.isLink.lookup(path))
    return std::nullopt;
  return git({"cat-file", "blob", side.commit + ":" + path.str()});
}

/// Both paths are from the top. A change may come from a stranger and its review be published, so
/// no step may lead out of the repository, or into git's own folder.
Expected<std::string> GitChange::followLinks(const Side &side, StringRef path) const {
  constexpr unsigned MostLinks = 40;
  std::vector<std::string> reached;
  std::string rest = path.str();
  for (unsigned links = 0; !rest.empty();) {
    std::string name = StringRef(rest).split('/').first.str();
    rest = StringRef(rest).split('/').second.str();
    if ((name == ".." && reached.empty()) || StringRef(name).equals_insensitive(".git"))
      return failure("it is a link that leads out of the repository");
    if (name == "..")
      reached.pop_back();
    if (name.empty() || name == "." || name == "..")
      continue;
    reached.push_back(name);
    std::optional<std::string> target;
    if (Error error = linkAt(side, llvm::join(reached, "/")).moveInto(target))
      return error;
    if (!target)
      continue;
    if (++links > MostLinks)
      return failure("it is a link that leads in a circle");
    reached.pop_back();
    if (target->starts_with("/")) {
      std::optional<StringRef> inside = pathBelow(top_, *target);
      if (!inside)
        return failure("it is a link that leads out of the repository");
      target = inside->str();
      reached.clear();
    }
    rest.insert(0, *target + "/");
  }
  return llvm::join(reached, "/");
}

/// `encoding` is the value of the attribute `working-tree-encoding`.
static Expected<std::string> decodeCheckout(StringRef bytes, StringRef encoding) {
  // Those with a byte order mark, which iconv may not know by git's names, tell for themselves.
  if (llvm::is_contained({"", "unspecified", "unset", "set"}, encoding) ||
      encoding.ends_with_insensitive("-BOM") || encoding.equals_insensitive("UTF-8")) {
    Expected<DecodedText> text = decodeText(bytes);
    return text ? Expected<std::string>(std::move(text->utf8)) : text.takeError();
  }
  Expected<Transcoder> transcoder = Transcoder::from(encoding);
  if (!transcoder)
    return transcoder.takeError();
  std::string text;
  if (!transcoder->append(bytes, text) || transcoder->isMidCharacter())
    return failure("the text is not in " + encoding + ", as its working-tree-encoding says");
  return text;
}

Error GitChange::readSide(const Side &side, StringRef path, std::optional<std::string> &text,
                          bool &convertsLineEnds) const {
  if (path.empty())
    return Error::success();
  std::string file;
  if (Error error = followLinks(side, relativePath(absolutePath(path, here_), top_)).moveInto(file))
    return error;
  std::string onDisk = top_ + "/" + file;
  if (side.commit.empty() ? !llvm::sys::fs::is_regular_file(onDisk) : !side.isLink.contains(file))
    return Error::success();

  Expected<std::string> answer =
      git({"-C", top_, "check-attr", "-z", "text", "eol", "working-tree-encoding", "--", file});
  if (!answer)
    return answer.takeError();
  llvm::StringMap<StringRef> attributes;
  SmallVector<StringRef> fields; // The path, the attribute and its value, for each.
  StringRef(*answer).split(fields, '\0');
  for (size_t at = 0; at + 2 < fields.size(); at += 3)
    attributes[fields[at + 1]] = fields[at + 2];
  convertsLineEnds = attributes["text"] == "unspecified"
                         ? hasAutoCrlf_ || attributes["eol"] != "unspecified"
                         : attributes["text"] != "unset";

  Expected<std::string> bytes =
      side.commit.empty() ? readBytes(onDisk, limits::QueryBytes)
                          : git({"-C", top_, "cat-file", "--filters", side.commit + ":" + file});
  if (!bytes)
    return bytes.takeError();
  return decodeCheckout(*bytes, attributes["working-tree-encoding"]).moveInto(text);
}

static std::string withLineEnds(StringRef text, StringRef ending) {
  std::string result;
  for (size_t end; (end = text.find('\n')) != StringRef::npos; text = text.drop_front(end + 1)) {
    StringRef line = text.take_front(end);
    line.consume_back("\r");
    result.append(line).append(ending);
  }
  return result.append(text);
}

Expected<Versions> GitChange::read(const ChangedFile &file) const {
  Versions texts;
  bool convertsLineEnds = false;
  if (Error error = readSide(base_, file.before, texts.before, convertsLineEnds))
    return failure(file.before + ": " + toString(std::move(error)));
  if (Error error = readSide(head_, file.after, texts.after, convertsLineEnds))
    return failure(file.after + ": " + toString(std::move(error)));
  // An editor may have saved other line ends than a checkout gives; git will not commit them.
  if (head_.commit.empty() && convertsLineEnds && texts.before && texts.after) {
    StringRef before = *texts.before;
    if (size_t pairs = before.count("\r\n"); pairs == 0 || pairs == before.count('\n'))
      texts.after = withLineEnds(*texts.after, pairs == 0 ? "\n" : "\r\n");
  }
  return texts;
}

} // namespace sparql_tidy::io
