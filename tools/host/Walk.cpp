#include "host/Walk.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

namespace sparql_tidy::host {

namespace fs = llvm::sys::fs;

Expected<std::vector<std::string>> filesBelow(StringRef folder,
                                              function_ref<bool(StringRef)> wanted) {
  std::vector<std::string> files;
  for (std::vector<std::string> pending{folder.str()}; !pending.empty();) {
    std::string current = std::move(pending.back());
    pending.pop_back();
    std::error_code code;
    for (fs::directory_iterator at(current, code, false), end; !code && at != end;
         at.increment(code)) {
      StringRef path = llvm::sys::path::remove_leading_dotslash(at->path());
      bool isFolder = at->type() == fs::file_type::directory_file;
      if (isFolder && !llvm::sys::path::filename(path).starts_with("."))
        pending.push_back(path.str());
      else if (!isFolder && wanted(path) && fs::is_regular_file(path))
        files.push_back(path.str());
    }
    if (code)
      return failure(current + ": cannot read: " + code.message());
  }
  llvm::sort(files);
  return files;
}

} // namespace sparql_tidy::host
