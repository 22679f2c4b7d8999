// Asking git; a change is read from the repository of the current folder.
#pragma once

#include "support/Llvm.h"

#include <llvm/ADT/StringMap.h>

#include <optional>
#include <string>
#include <vector>

namespace sparql_tidy::io {

/// The files below `folder`, named from there, that are tracked although git is told to ignore
/// them. There are none without git, or outside a repository.
std::vector<std::string> trackedButIgnored(StringRef folder);

struct ChangedFile {
  /// Relative to the current folder; empty where the file did not exist.
  std::string before, after;

  StringRef path() const { return after.empty() ? before : after; }
};

/// The texts of a changed file, in UTF-8. One is absent if there was no file, or a link to none.
struct Versions {
  std::optional<std::string> before, after;
};

class GitChange {
public:
  /// From where `head` left `base`. With no `head`, to the files as they are, new ones included.
  /// `paths` may be anywhere in the repository; one that is on neither side is an error.
  static Expected<GitChange> between(StringRef base, StringRef head, ArrayRef<StringRef> paths);

  /// As git would check them out. A link that leaves the repository is an error. Any thread may
  /// call this.
  Expected<Versions> read(const ChangedFile &file) const;

  std::vector<ChangedFile> files;

private:
  /// One side of the change.
  struct Side {
    /// Empty for the working tree.
    std::string commit;
    /// Of each file of the commit, by its path from the top: whether it is a symbolic link.
    llvm::StringMap<bool> isLink;
  };

  Error listFiles(Side &side) const;
  Expected<std::optional<std::string>> linkAt(const Side &side, StringRef path) const;
  Expected<std::string> followLinks(const Side &side, StringRef path) const;
  Error readSide(const Side &side, StringRef path, std::optional<std::string> &text,
                 bool &convertsLineEnds) const;

  std::string top_, here_;
  Side base_, head_;
  bool hasAutoCrlf_ = false;
};

} // namespace sparql_tidy::io
