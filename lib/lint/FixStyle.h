// A fix is in its author's style, or it is not offered.
#pragma once

#include "syntax/Tree.h"

namespace sparql_tidy::lint {

/// False if `after` has further braces or has split a `;` list, with no further triple to show for
/// it; has a comment by another line than before; or has a keyword in another case.
bool keepsStyle(const syntax::Tree &before, const syntax::Tree &after);

/// Puts the keywords and functions that fixes add into the author's case.
void respellFixes(const syntax::Tree &tree, llvm::MutableArrayRef<Diagnostic> found);
/// Safe or not.
void dropFixesThatLoseComments(const syntax::Tree &tree, llvm::MutableArrayRef<Diagnostic> found);

} // namespace sparql_tidy::lint
