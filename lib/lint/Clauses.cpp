#include "lint/Clauses.h"

namespace sparql_tidy::lint {

const Site *enclosingSelect(const Site &site) {
  const Site *above = site.parent;
  while (above && !above->pattern->selection)
    above = above->parent;
  return above;
}

/// Takes each variable that it finds out of `wanted`.
static void collectUnaggregated(const Expr *expression, VarSet &wanted,
                                SmallVectorImpl<const Expr *> &reads) {
  if (expression->kind == Expr::Variable && wanted.contains(expression->term)) {
    wanted.erase(expression->term);
    reads.push_back(expression);
  }
  // An unknown function may be an aggregate.
  if (expression->isAggregate() ||
      (expression->is(Function::Extension) && expression->traits.impure))
    return;
  for (const Expr *argument : expression->arguments)
    collectUnaggregated(argument, wanted, reads);
}

SmallVector<const Expr *, 2> ungroupedReads(const Expr *expression, const Pattern *select) {
  const Selection &selection = *select->selection;
  VarSet ungrouped = select->child()->possible;
  // A column that is not a key is an error of its own, or a key by the rules of the dialect.
  for (ArrayRef<Assignment> list : {selection.keys, selection.columns})
    for (const Assignment &item : list)
      if (item.variable)
        ungrouped.erase(item.variable);
  if (selection.values)
    ungrouped -= selection.values->possible;
  SmallVector<const Expr *, 2> reads;
  collectUnaggregated(expression, ungrouped, reads);
  return reads;
}

const Assignment *onlyAggregateOf(Term variable, const Selection &selection) {
  const Assignment *found = nullptr;
  for (const Assignment &column : selection.columns) {
    const Expr *value = column.expression;
    if (!value || !value->isAggregate() || value->arguments.size() != 1 ||
        value->arguments[0]->kind != Expr::Variable || value->arguments[0]->term != variable)
      continue;
    if (found)
      return nullptr;
    found = &column;
  }
  return found;
}

std::optional<StringRef> namespaceInForce(StringRef prefix, const Linter &linter) {
  for (ArrayRef<Prefix> declared : {ArrayRef(linter.operation.prefixes), linter.options.prefixes,
                                    linter.options.language.dialect->prefixes})
    if (const Prefix *found = findNamed(declared, prefix))
      return found->iri;
  return std::nullopt;
}

} // namespace sparql_tidy::lint
