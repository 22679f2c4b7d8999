#include "schema/QueryTree.h"

#include "analysis/Fragment.h"

namespace sparql_tidy::schema {

static Error notAllowed(const Twine &what) {
  return failure("certain answers are defined for unions of well-designed patterns with filters, "
                 "and this query has " +
                 what);
}

static Error addConditions(Conditions conditions, const VarSet &bound, QueryTree &tree) {
  for (const Expr *condition : conditions) {
    if (condition->traits.exists || condition->traits.impure ||
        !condition->variables.isSubsetOf(bound))
      return notAllowed("a filter with EXISTS, a fresh value or a variable that may be unbound");
    tree.conditions.push_back(condition);
  }
  return Error::success();
}

static Error addTo(QueryTree &tree, const Pattern *pattern, Algebra &algebra) {
  for (const TriplePattern &triple : pattern->triples)
    if (!addAtoms(triple, algebra, tree.atoms))
      return notAllowed("a magic predicate, or a path that is not a sequence of steps");
  if (llvm::any_of(tree.atoms, [](const Triple &atom) {
        return isTyping(atom) && atom[2]->is(OwlNamespace, "Thing");
      }))
    return notAllowed(
        "owl:Thing as a class, which holds of every individual: leave that pattern out");
  if (pattern->kind == Pattern::Bgp)
    return Error::success();
  if (pattern->kind != Pattern::Join && pattern->kind != Pattern::LeftJoin &&
      pattern->kind != Pattern::Filter)
    return notAllowed("an inner UNION, MINUS, BIND, VALUES, GRAPH, SERVICE or a subquery");
  if (Error error = addTo(tree, pattern->left(), algebra))
    return error;
  if (pattern->kind == Pattern::Filter)
    return addConditions(pattern->conditions, pattern->certain & variablesOf(tree.atoms), tree);
  QueryTree &target = pattern->kind == Pattern::Join ? tree : tree.children.emplace_back();
  if (Error error = addTo(target, pattern->right(), algebra))
    return error;
  return addConditions(pattern->conditions, variablesOf(tree.atoms) | variablesOf(target.atoms),
                       target);
}

static Error addTrees(const Pattern *pattern, Algebra &algebra, std::vector<QueryTree> &trees) {
  if (pattern->kind != Pattern::Union)
    return addTo(trees.emplace_back(), pattern, algebra);
  for (const Pattern *branch : pattern->children)
    if (Error error = addTrees(branch, algebra, trees))
      return error;
  return Error::success();
}

Expected<std::vector<QueryTree>> treesOf(const Operation &operation, Algebra &algebra) {
  if (operation.form > Operation::Ask || !operation.frozen.empty())
    return notAllowed("another form than SELECT or ASK, or an engine's own syntax");
  const Pattern *root = operation.root;
  const Selection &selection = *root->selection;
  if (selection.grouped || selection.values || !selection.having.empty() ||
      llvm::any_of(selection.columns, [](const Assignment &column) { return column.expression; }) ||
      llvm::any_of(selection.order, [&](OrderKey key) {
        return key.expression->traits.exists ||
               !key.expression->variables.isSubsetOf(root->possible);
      }))
    return notAllowed("grouping, VALUES, a computed column or an order by a hidden variable");
  if (classify(root->child(), algebra.terms).fragment > Fragment::WellDesigned)
    return notAllowed("an OPTIONAL that is not well-designed");
  std::vector<QueryTree> trees;
  if (Error error = addTrees(root->child(), algebra, trees))
    return error;
  return trees;
}

} // namespace sparql_tidy::schema
