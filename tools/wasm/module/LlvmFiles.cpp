// The part of LLVM's file system layer that we use. LLVM's own, for Unix, needs more than WASI has.
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include <climits>
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace llvm::sys::fs {

const file_t kInvalidFile = -1;

static std::error_code codeOf(int result) {
  return result < 0 ? errnoAsErrorCode() : std::error_code();
}

static file_type typeOfMode(mode_t mode) {
  if (S_ISDIR(mode))
    return file_type::directory_file;
  if (S_ISREG(mode))
    return file_type::regular_file;
  return S_ISLNK(mode) ? file_type::symlink_file : file_type::type_unknown;
}

static std::error_code fillStatus(int result, const struct stat &from, file_status &to) {
  std::error_code code = codeOf(result);
  if (code)
    to = file_status(code == std::errc::no_such_file_or_directory ? file_type::file_not_found
                                                                  : file_type::status_error);
  else
    to = file_status(typeOfMode(from.st_mode), perms_not_known, from.st_dev, from.st_nlink,
                     from.st_ino, from.st_atim.tv_sec, from.st_atim.tv_nsec, from.st_mtim.tv_sec,
                     from.st_mtim.tv_nsec, from.st_uid, from.st_gid, from.st_size);
  return code;
}

std::error_code status(const Twine &path, file_status &result, bool follow) {
  struct stat found = {};
  return fillStatus((follow ? ::stat : ::lstat)(path.str().c_str(), &found), found, result);
}

std::error_code status(int file, file_status &result) {
  struct stat found = {};
  return fillStatus(::fstat(file, &found), found, result);
}

TimePoint<> basic_file_status::getLastModificationTime() const {
  return toTimePoint(fs_st_mtime, fs_st_mtime_nsec);
}

UniqueID file_status::getUniqueID() const { return {fs_st_dev, fs_st_ino}; }

std::error_code equivalent(const Twine &a, const Twine &b, bool &result) {
  UniqueID first, second;
  std::error_code code = getUniqueID(a, first);
  code = code ? code : getUniqueID(b, second);
  result = !code && first == second;
  return code;
}

/// WASI knows no permissions, so whatever exists may be tried.
std::error_code access(const Twine &path, AccessMode /*mode*/) {
  file_status ignored;
  return status(path, ignored);
}

std::error_code current_path(SmallVectorImpl<char> &result) {
  char folder[PATH_MAX];
  if (!::getcwd(folder, sizeof(folder)))
    return errnoAsErrorCode();
  result.assign(folder, folder + std::strlen(folder));
  return {};
}

std::error_code create_directory(const Twine &path, bool mayExist, perms mode) {
  std::error_code code = codeOf(::mkdir(path.str().c_str(), mode));
  return mayExist && code == std::errc::file_exists ? std::error_code() : code;
}

std::error_code openFile(const Twine &path, int &file, CreationDisposition creation,
                         FileAccess access, OpenFlags flags, unsigned mode) {
  int how = access == FA_Read ? O_RDONLY : access == FA_Write ? O_WRONLY : O_RDWR;
  if (flags & OF_Append)
    how |= O_CREAT | O_APPEND;
  else if (creation != CD_OpenExisting)
    how |= O_CREAT | (creation == CD_CreateNew      ? O_EXCL
                      : creation == CD_CreateAlways ? O_TRUNC
                                                    : 0);
  file = ::open(path.str().c_str(), how, mode);
  return codeOf(file);
}

Expected<file_t> openNativeFileForRead(const Twine &path, OpenFlags /*flags*/,
                                       SmallVectorImpl<char> * /*realPath*/) {
  int file = ::open(path.str().c_str(), O_RDONLY);
  if (file < 0)
    return errorCodeToError(errnoAsErrorCode());
  return file;
}

static Expected<size_t> countOf(ssize_t result) {
  if (result < 0)
    return errorCodeToError(errnoAsErrorCode());
  return result;
}

Expected<size_t> readNativeFile(file_t file, MutableArrayRef<char> buffer) {
  return countOf(::read(file, buffer.data(), buffer.size()));
}

Expected<size_t> readNativeFileSlice(file_t file, MutableArrayRef<char> buffer, uint64_t offset) {
  if (::lseek(file, offset, SEEK_SET) < 0)
    return errorCodeToError(errnoAsErrorCode());
  return readNativeFile(file, buffer);
}

std::error_code closeFile(file_t &file) {
  return codeOf(::close(std::exchange(file, kInvalidFile)));
}

/// Nothing can be mapped, and MemoryBuffer then reads.
mapped_file_region::mapped_file_region(int, mapmode, size_t, uint64_t, std::error_code &code) {
  code = std::make_error_code(std::errc::not_supported);
}
void mapped_file_region::unmapImpl() {}
void mapped_file_region::dontNeedImpl() {}
int mapped_file_region::alignment() { return PAGESIZE; }

std::error_code detail::directory_iterator_construct(DirIterState &state, StringRef path,
                                                     bool follow) {
  DIR *folder = ::opendir(path.str().c_str());
  if (!folder)
    return errnoAsErrorCode();
  state.IterationHandle = reinterpret_cast<intptr_t>(folder);
  // Each entry's name replaces the dot.
  state.CurrentEntry = directory_entry(path + (path.ends_with("/") ? "." : "/."), follow);
  return directory_iterator_increment(state);
}

std::error_code detail::directory_iterator_destruct(DirIterState &state) {
  if (intptr_t folder = std::exchange(state.IterationHandle, 0))
    ::closedir(reinterpret_cast<DIR *>(folder));
  state.CurrentEntry = directory_entry();
  return {};
}

std::error_code detail::directory_iterator_increment(DirIterState &state) {
  errno = 0;
  while (const dirent *entry = ::readdir(reinterpret_cast<DIR *>(state.IterationHandle))) {
    StringRef name = entry->d_name;
    if (name == "." || name == "..")
      continue;
    state.CurrentEntry.replace_filename(name, entry->d_type == DT_DIR   ? file_type::directory_file
                                              : entry->d_type == DT_REG ? file_type::regular_file
                                              : entry->d_type == DT_LNK ? file_type::symlink_file
                                                                        : file_type::type_unknown);
    return {};
  }
  return errno ? errnoAsErrorCode() : directory_iterator_destruct(state);
}

ErrorOr<basic_file_status> directory_entry::status() const {
  file_status result;
  if (std::error_code code = fs::status(Path, result, FollowSymlinks))
    return code;
  return result;
}

} // namespace llvm::sys::fs

namespace llvm::sys::path {

static bool folderNamedBy(const char *variable, SmallVectorImpl<char> &result) {
  const char *folder = std::getenv(variable);
  if (!folder || *folder != '/')
    return false;
  result.assign(folder, folder + std::strlen(folder));
  return true;
}

bool home_directory(SmallVectorImpl<char> &result) { return folderNamedBy("HOME", result); }

bool cache_directory(SmallVectorImpl<char> &result) {
  if (folderNamedBy("XDG_CACHE_HOME", result))
    return true;
  if (!home_directory(result))
    return false;
  append(result, ".cache");
  return true;
}

} // namespace llvm::sys::path
