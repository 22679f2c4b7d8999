#include "analysis/Correlation.h"

namespace sparql_tidy {

static bool mentionsAnywhere(const Pattern *pattern, const VarSet &outer) {
  bool found = false;
  walk(pattern, [&](const Pattern *part) {
    found |= part->mentioned.intersects(outer);
    part->forEachExpression([&](const Expr *e) { found |= e->variables.intersects(outer); });
    return !found;
  });
  return found;
}

bool isJoinLike(const Pattern *pattern, const VarSet &outer) {
  auto childrenAre = [&] {
    return llvm::all_of(pattern->children, [&](const Pattern *c) { return isJoinLike(c, outer); });
  };
  VarSet read = variablesOf(pattern->conditions) & outer;
  switch (pattern->kind) {
  case Pattern::Bgp:
    // A constant matches a path of no steps even if it is not in the graph; a variable does not.
    return llvm::none_of(pattern->triples, [&](const TriplePattern &triple) {
      return triple.magic ||
             (triple.path && triple.path->isNullable() && triple.variables().intersects(outer));
    });
  case Pattern::Join:
  case Pattern::Union:
  case Pattern::Graph: return childrenAre();
  case Pattern::Filter:
  case Pattern::LeftJoin:
    if (pattern->kind == Pattern::LeftJoin)
      read |= pattern->right()->mentioned & outer;
    return read.isSubsetOf(pattern->left()->certain) && childrenAre();
  default: return !mentionsAnywhere(pattern, outer);
  }
}

} // namespace sparql_tidy
