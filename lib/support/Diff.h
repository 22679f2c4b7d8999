#pragma once

#include "support/Llvm.h"

namespace sparql_tidy {

/// A patch that `git apply` and `patch -p1` take; empty if the texts are equal.
std::string unifiedDiff(StringRef path, StringRef before, StringRef after);

} // namespace sparql_tidy
