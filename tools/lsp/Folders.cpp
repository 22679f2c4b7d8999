#include "lsp/Folders.h"

#include "io/Files.h"
#include "lsp/Client.h"
#include "rdf/Iri.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

namespace sparql_tidy::lsp {

Uri::Uri(StringRef text) {
  auto [start, rest] = text.split(':');
  scheme = start.lower();
  rest = rest.take_front(rest.find_first_of("?#"));
  if (rest.consume_front("//"))
    rest = rest.substr(rest.find('/'));
  path = percentDecode(rest);
  // Editors differ in how they spell a drive.
  if (io::startsWithDrive(path))
    path[1] = llvm::toUpper(path[1]);
}

std::optional<std::string> localPathOf(const Uri &uri) {
  if (!uri.path.starts_with("/"))
    return std::nullopt;
  // Editors wrap real paths in schemes of their own: for a cell, an old version or a new file.
  StringRef folder = llvm::sys::path::parent_path(uri.path);
  if (uri.scheme == "file" || (folder != "/" && llvm::sys::fs::is_directory(folder)))
    return io::absolutePath(uri.path);
  return std::nullopt;
}

Folders::Folders(const json::Object &params) {
  for (const json::Object *folder : objectsAt(params, "workspaceFolders"))
    add(stringAt(*folder, "uri"));
  if (paths_.empty())
    add(stringAt(params, "rootUri"));
  if (StringRef root = stringAt(params, "rootPath"); paths_.empty() && !root.empty())
    paths_.push_back(io::absolutePath(root));
}

void Folders::add(StringRef uri) {
  if (std::optional<std::string> path = localPathOf(Uri(uri)))
    paths_.push_back(std::move(*path));
}

void Folders::change(const json::Object &params) {
  for (const json::Object *folder : objectsAt(params, "event.removed"))
    std::erase(paths_, io::absolutePath(Uri(stringAt(*folder, "uri")).path));
  for (const json::Object *folder : objectsAt(params, "event.added"))
    add(stringAt(*folder, "uri"));
}

std::string Folders::untitledPath() const {
  return io::absolutePath("untitled", paths_.empty() ? "" : paths_.front());
}

} // namespace sparql_tidy::lsp
