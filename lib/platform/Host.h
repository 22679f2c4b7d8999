// What the WebAssembly module asks of the program that runs it. Only tools/wasm defines these.
#pragma once

#include "support/Llvm.h"

namespace sparql_tidy::host {

/// Z3's reply to an SMT-LIB script, from a fresh context; nothing if the host has no Z3.
std::optional<std::string> askZ3(StringRef script);

struct GitReply {
  bool succeeded;
  /// Its standard output, or after a failure its standard error.
  std::string text;
};
/// Nothing if git is not installed.
std::optional<GitReply> runGit(ArrayRef<StringRef> arguments);

} // namespace sparql_tidy::host
