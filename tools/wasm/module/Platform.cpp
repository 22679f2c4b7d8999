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

/// WASI can neither read nor set a file's mode, so it is the host that renames a copy over the
/// file, once that is closed.
Error replaceFile(StringRef path, StringRef bytes) {
  std::string target = path.str();
  struct stat old = {};
  bool exists = stat(target.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    return cannotWrite(path, "it is not a regular file");
  int file = open(target.c_str(), O_WRONLY | O_CREAT | O_TRUNC);
  if (file >= 0 && writeAndClose(file, bytes))
    return Error::success();
  bool isReadOnly = exists && file < 0 && (errno == EACCES || errno == EPERM);
  return cannotWrite(path, isReadOnly ? "the file is read-only" : llvm::sys::StrError());
}

} // namespace sparql_tidy
