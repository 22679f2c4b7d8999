#pragma once

#include "support/Llvm.h"

namespace sparql_tidy {

/// Whether the name of a section of `.editorconfig` matches `path`, which is relative to the file's
/// folder. It may hold `*`, `**`, `?`, `[abc]`, `[!abc]`, `{one,two}`, `{1..9}` and `\`.
bool matchesSectionGlob(StringRef glob, StringRef path);

} // namespace sparql_tidy
