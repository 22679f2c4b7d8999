// lib/platform on WASI.
#include "platform/Process.h"
#include "platform/ReplaceFile.h"
#include "platform/Stack.h"

#include <llvm/Support/Errno.h>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace sparql_tidy {

/// No process can be seen from here; the host watches the editor.
bool isRunning(int64_t /*process*/) { return false; }

/// The linker gives the only stack its full size.
void withFullStack(function_ref<void()> work) { work(); }

/// Closes the file too. After a failure, errno says why.
static bool writeAndClose(int file, StringRef bytes) {
  ssize_t count = 0;
  while (!bytes.empty() && (count = write(file, bytes.data(), bytes.size())) > 0)
    bytes = bytes.drop_front(count);
  return close(file) == 0 && bytes.empty();
}

static Error cannotWrite(StringRef path, const Twine &reason) {
  return failure(path + ": cannot write: " + reason);
}

/// Makes a file that is whole, or leaves none.
static std::error_code createFile(const std::string &path, StringRef bytes) {
  int file = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL);
  if (file >= 0 && writeAndClose(file, bytes))
    return {};
  std::error_code problem = llvm::errnoAsErrorCode();
  if (file >= 0)
    unlink(path.c_str());
  return problem;
}

/// WASI can neither read nor set a file's mode, so a renamed copy would lose it. The file is
/// written in place instead, while a whole copy of the new text lies beside it.
Error replaceFile(StringRef path, StringRef bytes) {
  std::string target = path.str();
  struct stat old = {};
  if (stat(target.c_str(), &old) != 0) {
    std::error_code problem = createFile(target, bytes);
    return problem ? cannotWrite(path, problem.message()) : Error::success();
  }
  if (!S_ISREG(old.st_mode))
    return cannotWrite(path, "it is not a regular file");

  std::string copy;
  std::error_code problem = std::make_error_code(std::errc::file_exists);
  for (unsigned attempt = 0; problem == std::errc::file_exists; ++attempt) {
    copy = target + ".tmp-" + std::to_string(attempt);
    problem = createFile(copy, bytes);
  }
  if (problem)
    return cannotWrite(path, problem.message());

  int file = open(target.c_str(), O_WRONLY | O_TRUNC);
  if (file >= 0 && !writeAndClose(file, bytes))
    return cannotWrite(path, llvm::sys::StrError() + "; its new text is in " + copy);
  int reason = errno;
  unlink(copy.c_str());
  if (file >= 0)
    return Error::success();
  return cannotWrite(path, reason == EACCES || reason == EPERM ? "the file is read-only"
                                                               : llvm::sys::StrError(reason));
}

} // namespace sparql_tidy
