#include "io/Files.h"

#include "embedded/QueryShape.h"
#include "io/Transcoder.h"
#include "rdf/Iri.h"
#include "support/LineIndex.h"

#include <llvm/ADT/ScopeExit.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/Support/Errno.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>

#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace sparql_tidy::io {

namespace fs = llvm::sys::fs;

std::string displayName(StringRef path) {
  if (startsWithDrive(path))
    return path.drop_front().str();
  return path == StandardInput ? "<stdin>" : path.str();
}

static Error systemFailure(StringRef path, StringRef action) {
  return failure(displayName(path) + ": cannot " + action + ": " + llvm::sys::StrError());
}

Expected<std::string> readBytes(StringRef path, size_t limit) {
  bool isInput = path == StandardInput;
  int file = isInput ? STDIN_FILENO : open(path.str().c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return systemFailure(path, "read");
  auto closeFile = llvm::make_scope_exit([&] { return isInput || close(file); });
  std::string bytes;
  char buffer[1 << 16];
  while (ssize_t count = llvm::sys::RetryAfterSignal(-1, read, file, &buffer[0], sizeof(buffer))) {
    if (count < 0)
      return systemFailure(path, "read");
    bytes.append(buffer, count);
    if (bytes.size() > limit)
      return failure(displayName(path) + ": larger than the limit of " + Twine(limit >> 20) +
                     " MiB");
  }
  return bytes;
}

static Expected<DecodedText> decodeData(StringRef bytes) {
  StringRef codePage = declaredCodePage(bytes);
  if (codePage.empty())
    return decodeText(bytes);
  Expected<Transcoder> transcoder = Transcoder::from(codePage);
  if (!transcoder)
    return transcoder.takeError();
  DecodedText text;
  if (!transcoder->append(bytes, text.utf8) || transcoder->isMidCharacter())
    return failure("line " + Twine(LineIndex(text.utf8).lineOf(text.utf8.size())) +
                   ": the text is not in " + codePage + ", as its XML declaration says");
  return text;
}

Expected<NamedText> readData(StringRef path) {
  Expected<std::string> bytes = readBytes(path, limits::DataBytes);
  if (!bytes)
    return bytes.takeError();
  Expected<DecodedText> text = decodeData(*bytes);
  if (!text)
    return failure(displayName(path) + ": " + toString(text.takeError()));
  return NamedText{displayName(path), std::move(text->utf8)};
}

std::string absolutePath(StringRef path, StringRef from) {
  static const std::string Current = [] {
    llvm::SmallString<128> folder;
    return llvm::sys::fs::current_path(folder) ? "/" : folder.str().str();
  }();
  llvm::SmallString<256> whole(path);
  if (isShownWithDrive(path))
    whole.assign({"/", path});
  else if (!path.starts_with("/"))
    whole.assign({from.empty() ? Current : from, "/", path});
  // Each file of a folder comes by several times before the threads start, and few need tidying.
  if (whole.str().contains("/.") || whole.str().contains("//") || whole.ends_with("/"))
    llvm::sys::path::remove_dots(whole, true);
  return whole.str().str();
}

bool startsWithDrive([[maybe_unused]] StringRef path) {
#ifdef __wasi__
  return path.size() >= 3 && path[0] == '/' && llvm::isAlpha(path[1]) && path[2] == ':' &&
         (path.size() == 3 || path[3] == '/');
#else
  return false;
#endif
}

bool isShownWithDrive(StringRef path) {
  return path.substr(1).starts_with(":/") && startsWithDrive("/" + path.str());
}

std::string relativePath(StringRef path, StringRef folder) {
  return std::filesystem::path(absolutePath(path))
      .lexically_relative(absolutePath(folder))
      .string();
}

bool mayHoldQueries(StringRef path) {
  constexpr size_t Start = 1 << 20;
  uint64_t size = 0;
  if (llvm::sys::fs::file_size(path, size))
    return true;
  auto start = llvm::MemoryBuffer::getFileSlice(path, std::min<uint64_t>(size, Start), 0);
  return !start || (*start)->getBuffer().contains_insensitive("sparql") ||
         (*start)->getBuffer().contains("shacl#");
}

bool mayHoldSparqlStrings(StringRef path) {
  std::optional<std::string> bytes =
      llvm::expectedToStdOptional(readBytes(path, limits::ProgramBytes));
  constexpr size_t StartOfUtf16 = 4;
  return bytes &&
         (mayHoldSparql(*bytes) || StringRef(*bytes).take_front(StartOfUtf16).contains('\0'));
}

std::string fileIri(StringRef path) {
  std::string absolute = absolutePath(path == StandardInput ? "" : path);
  size_t drive = startsWithDrive(absolute) ? StringRef("/C:").size() : 0;
  return "file://" + absolute.substr(0, drive) + percentEncode(absolute.substr(drive), "/") +
         (path == StandardInput ? "/" : "");
}

Expected<DecodedText> readText(StringRef path, size_t limit) {
  Expected<std::string> bytes = readBytes(path, limit);
  if (!bytes)
    return bytes.takeError();
  Expected<DecodedText> text = decodeText(*bytes);
  if (!text)
    return failure(displayName(path) + ": " + toString(text.takeError()));
  return text;
}

} // namespace sparql_tidy::io
