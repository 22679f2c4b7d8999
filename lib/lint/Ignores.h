// `# sparql-tidy: ignore[rule]` comments.
#pragma once

#include "syntax/Tree.h"

namespace sparql_tidy::lint {

constexpr StringRef UnusedIgnoreRule = "unused-ignore";

/// Takes the ignored findings out of `found`, which is in the order of the text. With a severity
/// for it, adds a finding for each name that is no rule, or that `ran` and had nothing to ignore.
void applyIgnores(const syntax::Tree &tree, ArrayRef<StringRef> ran, std::optional<Severity> unused,
                  Diagnostics &found);

} // namespace sparql_tidy::lint
