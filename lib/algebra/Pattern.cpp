#include "algebra/Pattern.h"

namespace sparql_tidy {

bool Path::isNullable() const {
  auto nullable = [](const Path *part) { return part->isNullable(); };
  switch (kind) {
  case ZeroOrMore:
  case ZeroOrOne: return true;
  case Sequence: return llvm::all_of(parts, nullable);
  default: return llvm::any_of(parts, nullable);
  }
}

VarSet TriplePattern::variables() const {
  VarSet found;
  for (Term term : terms())
    if (term)
      forEachVariable(term, [&](Term variable) { found.insert(variable); });
  return found;
}

Span TriplePattern::span() const {
  if (!statement)
    return {};
  if (siblings == 1)
    return statement->span;
  bool followsSubject = nodes[0]->endToken == nodes[1]->firstToken;
  return {std::min(nodes[followsSubject ? 0 : 1]->span.begin, nodes[2]->span.begin),
          nodes[2]->span.end};
}

void Selection::forEachExpression(function_ref<void(const Expr *)> visit) const {
  for (ArrayRef<Assignment> list : {columns, keys})
    for (const Assignment &assignment : list)
      if (assignment.expression)
        visit(assignment.expression);
  llvm::for_each(having, visit);
  for (const OrderKey &key : order)
    visit(key.expression);
}

void Pattern::forEachExpression(function_ref<void(const Expr *)> visit) const {
  llvm::for_each(conditions, visit);
  if (selection)
    selection->forEachExpression(visit);
}

Span Pattern::span() const {
  if (!triples.empty() && triples.front().statement && triples.back().statement)
    return {triples.front().statement->span.begin,
            std::max(triples.front().statement->span.end, triples.back().statement->span.end)};
  if (syntax)
    return syntax->span;
  return group ? group->span : Span();
}

VarSet plainKeys(const Selection &selection) {
  VarSet found;
  for (const Assignment &key : selection.keys)
    if (key.variable && key.expression->term == key.variable)
      found.insert(key.variable);
  return found;
}

static bool readsLoosely(const Expr *expression, const VarSet &ungrouped, const VarSet &aliases) {
  if (expression->isAggregate())
    return expression->variables.intersects(aliases);
  if (expression->kind != Expr::Call)
    return expression->variables.intersects(ungrouped);
  return llvm::any_of(expression->arguments, [&](const Expr *argument) {
    return readsLoosely(argument, ungrouped, aliases);
  });
}

static bool isLooselyGrouped(const Pattern *select, ArrayRef<OrderKey> order) {
  const Selection &selection = *select->selection;
  if (!selection.grouped && selection.having.empty())
    return false;
  VarSet computed;
  for (const Assignment &column : selection.columns)
    if (column.expression)
      computed.insert(column.variable);
  // The standard computes the columns after HAVING (18.2.4.2); Jena and others do so before.
  if (llvm::any_of(selection.having, [&](const Expr *e) { return readsLoosely(e, computed, {}); }))
    return true;
  if (!selection.grouped)
    return false;
  VarSet aliases = computed - select->child()->possible;
  for (const Assignment &key : selection.keys)
    if (key.variable && key.expression->term != key.variable)
      aliases.insert(key.variable);
  VarSet ungrouped = select->child()->possible - plainKeys(selection) - aliases;
  auto isLoose = [&](const Expr *e) { return readsLoosely(e, ungrouped, aliases); };
  if (llvm::any_of(selection.having, isLoose) ||
      llvm::any_of(selection.keys, [&](const Assignment &key) {
        return key.expression->variables.intersects(aliases);
      }))
    return true;
  // A template or DESCRIBE may name an ungrouped variable, which SELECT may not.
  for (const Assignment &column : selection.columns) {
    if (column.expression ? isLoose(column.expression) : ungrouped.contains(column.variable))
      return true;
    ungrouped.erase(column.variable);
  }
  return llvm::any_of(order, [&](OrderKey key) { return isLoose(key.expression); });
}

bool isLooselyGrouped(const Pattern *select) {
  return isLooselyGrouped(select, select->selection->order);
}

bool hasLooseRows(const Pattern *select) { return isLooselyGrouped(select, {}); }

VarSet variablesOf(Conditions conditions) {
  VarSet found;
  for (const Expr *condition : conditions)
    found |= condition->variables;
  return found;
}

bool holdsMinus(const Pattern *pattern) {
  return pattern->kind == Pattern::Minus || llvm::any_of(pattern->children, holdsMinus);
}

SmallVector<const Expr *, 4> conjunctsOf(Conditions conditions) {
  SmallVector<const Expr *, 4> found;
  for (const Expr *condition : conditions) {
    if (condition->is(Function::And))
      found.append(conjunctsOf(condition->arguments));
    else
      found.push_back(condition);
  }
  return found;
}

SmallVector<const Pattern *, 4> joinOperands(const Pattern *pattern) {
  SmallVector<const Pattern *, 4> found;
  for (SmallVector<const Pattern *> pending{pattern}; !pending.empty();) {
    const Pattern *next = pending.pop_back_val();
    if (next->kind == Pattern::Join)
      pending.append({next->right(), next->left()});
    else
      found.push_back(next);
  }
  return found;
}

void walk(const Expr *expression, function_ref<void(const Expr *)> visit) {
  visit(expression);
  for (const Expr *argument : expression->arguments)
    walk(argument, visit);
}

bool hasExpression(const Pattern *pattern, function_ref<bool(const Expr *)> matches) {
  bool found = false;
  pattern->forEachExpression([&](const Expr *expression) {
    walk(expression, [&](const Expr *part) { found = found || matches(part); });
  });
  return found;
}

void walk(const Pattern *pattern, function_ref<bool(const Pattern *)> visit) {
  if (!visit(pattern))
    return;
  for (const Pattern *child : pattern->children)
    walk(child, visit);
  if (pattern->selection && pattern->selection->values)
    visit(pattern->selection->values);
  if (pattern->traits.exists)
    pattern->forEachExpression([&](const Expr *expression) {
      walk(expression, [&](const Expr *part) {
        if (part->pattern)
          walk(part->pattern, visit);
      });
    });
}

} // namespace sparql_tidy
