// The functions that system/unistd.h declares, and one that wasi-libc gets wrong.
#include <llvm/ADT/StringRef.h>

#include <cerrno>
#include <climits>
#include <clocale>
#include <cstring>
#include <iconv.h>
#include <string>
#include <sys/stat.h>
#include <unistd.h>

/// WASI cannot copy a descriptor. Only zlib is given a copy, of standard input, and it closes that
/// with closeUnlessInput.
int dup(int file) { return file; }

extern "C" int closeUnlessInput(int file) { return file == STDIN_FILENO ? 0 : close(file); }

extern "C" decltype(iconv) __real_iconv;

/// wasi-libc's iconv writes UTF-8 through the current locale, and overruns its buffer in any other.
/// The linker sends every call here.
extern "C" size_t __wrap_iconv(iconv_t converter, char **in, size_t *inLeft, char **out,
                               size_t *outLeft) {
  std::setlocale(LC_CTYPE, "C.UTF-8");
  size_t result = __real_iconv(converter, in, inLeft, out, outLeft);
  int reason = errno;
  std::setlocale(LC_CTYPE, "C");
  errno = reason;
  return result;
}

char *realpath(const char *path, char *resolved) {
  constexpr unsigned MostLinks = 40;
  auto fail = [](int reason) -> char * {
    errno = reason;
    return nullptr;
  };
  char buffer[PATH_MAX];
  std::string done, rest = path;
  if (!rest.starts_with('/')) {
    if (!getcwd(buffer, sizeof(buffer)))
      return nullptr;
    rest = std::string(buffer) + "/" + rest;
  }
  for (unsigned links = 0; !rest.empty();) {
    auto [first, others] = llvm::StringRef(rest).split('/');
    std::string name = first.str();
    rest = others.str();
    if (name == ".." && !done.empty())
      done.erase(done.rfind('/'));
    if (name.empty() || name == "." || name == "..")
      continue;
    std::string next = done + "/" + name;
    struct stat status = {};
    if (lstat(next.c_str(), &status) != 0)
      return nullptr;
    if (!S_ISLNK(status.st_mode)) {
      done = next;
      continue;
    }
    ssize_t size = readlink(next.c_str(), buffer, sizeof(buffer));
    if (size <= 0)
      return nullptr;
    if (++links > MostLinks)
      return fail(ELOOP);
    rest = std::string(buffer, size) + "/" + rest;
    if (rest.starts_with('/'))
      done.clear();
  }
  if (done.empty())
    done = "/";
  if (done.size() >= PATH_MAX)
    return fail(ENAMETOOLONG);
  return resolved ? std::strcpy(resolved, done.c_str()) : strdup(done.c_str());
}
