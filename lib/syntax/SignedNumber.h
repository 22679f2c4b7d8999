#pragma once

#include "syntax/Tree.h"

namespace sparql_tidy::syntax {

/// Whether `node` is such as `?n -1`, in which the sign of the number is also the operator. By the
/// notes on the grammar (19.8), that is the addition or subtraction of the unsigned number.
inline bool addsSignedNumber(const Node *node) {
  return node->kind == Kind::Call && node->function == Function::Add &&
         node->children.size() == 2 && node->children[1]->kind == Kind::Literal &&
         node->children[0]->endToken == node->children[1]->firstToken;
}

} // namespace sparql_tidy::syntax
