// Which occurrences of a name are the same variable. It needs only the tree, so it works on broken
// text.
#pragma once

#include "syntax/Tree.h"

namespace sparql_tidy {

/// The innermost node that has the token.
const syntax::Node *nodeWith(const syntax::Tree &tree, uint32_t token);
/// The token that `offset` is in or just after; a name wins over punctuation beside it.
std::optional<uint32_t> tokenAt(const syntax::Tree &tree, uint32_t offset);
/// The operation, or the subquery that hides it, to which a variable of that name at `node`
/// belongs.
const syntax::Node *scopeOf(const syntax::Tree &tree, const syntax::Node *node, StringRef name);
/// The tokens that are the same variable as `token`, in order.
std::vector<uint32_t> sameVariable(const syntax::Tree &tree, uint32_t token);
/// Whether the variable of a token gets a value there.
bool isBinding(const syntax::Tree &tree, uint32_t token);

} // namespace sparql_tidy
