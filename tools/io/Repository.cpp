#include "io/Repository.h"

#include "io/Files.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include <filesystem>

namespace sparql_tidy::io {

std::string realPath(StringRef path) {
  std::error_code code;
  std::filesystem::path real = std::filesystem::absolute(path.str(), code);
  if (!code)
    real = std::filesystem::weakly_canonical(real, code);
  return absolutePath(code ? path.str() : real.string());
}

StringRef repositoryAround(StringRef path) {
  while (!path.empty() && !llvm::sys::fs::exists(path + "/.git"))
    path = llvm::sys::path::parent_path(path);
  return path;
}

std::optional<StringRef> pathBelow(StringRef folder, StringRef path) {
  if (folder.empty())
    return path;
  if (path.consume_front(folder.rtrim('/')) && (path.empty() || path.consume_front("/")))
    return path;
  return std::nullopt;
}

std::string pathInRepository(StringRef path) {
  if (isShownWithDrive(path))
    return pathInRepository(absolutePath(path));
  // A file that is itself a link keeps its own name.
  StringRef parent = llvm::sys::path::parent_path(path);
  std::string file =
      absolutePath(llvm::sys::path::filename(path), realPath(parent.empty() ? "." : parent));
  std::string here = realPath(".");
  // The current folder's comes first, so that a submodule's file is named from the outer one.
  for (StringRef top : {repositoryAround(here), repositoryAround(file)})
    if (std::optional<StringRef> inside = top.empty() ? std::nullopt : pathBelow(top, file))
      return inside->str();
  return relativePath(file, here);
}

} // namespace sparql_tidy::io
