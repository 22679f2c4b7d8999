#include "verify/encode/Selections.h"

#include "algebra/Equality.h"
#include "algebra/Substitute.h"
#include "analysis/Duplicates.h"

namespace sparql_tidy::verify {

Term ownVariable(const Twine &name, TermTable &terms) { return terms.variable(("-" + name).str()); }

bool hasAggregate(const Selection &selection) {
  bool found = false;
  selection.forEachExpression(
      [&](const Expr *expression) { found |= expression->traits.aggregate; });
  return found;
}

const Pattern *beforeProjection(const Pattern *select, Algebra &algebra) {
  const Selection &selection = *select->selection;
  const Pattern *inner = select->child();
  SmallVector<Term> keys;
  for (const Assignment &key : selection.keys) {
    keys.push_back(key.variable ? key.variable
                                : ownVariable("group" + Twine(keys.size()), algebra.terms));
    if (key.expression->kind != Expr::Variable || key.expression->term != keys.back())
      inner = algebra.extend(inner, keys.back(), key.expression);
  }
  // Without keys there is one group, even of no answers.
  if (selection.grouped)
    inner = keys.empty() ? algebra.bgp({}) : algebra.project(inner, keys, true);
  inner = algebra.filter(inner, selection.having);
  if (selection.values)
    inner = algebra.join(inner, selection.values);
  for (const Assignment &column : selection.columns)
    if (column.expression)
      inner = algebra.extend(inner, column.variable, column.expression);
  return inner;
}

namespace {

class SelectionNormalizer {
public:
  SelectionNormalizer(const Pattern *where, Algebra &algebra) : where(where), algebra_(algebra) {}

  /// A variable that has the value of `expression` in each answer of `where`.
  const Expr *input(const Expr *expression) {
    const auto *known = llvm::find_if(
        inputs_, [&](const Expr *other) { return sameExpression(other, expression); });
    Term variable = ownVariable("input" + Twine(known - inputs_.begin()), algebra_.terms);
    if (known == inputs_.end()) {
      inputs_.push_back(expression);
      where = algebra_.extend(where, variable, expression);
    }
    return algebra_.leaf(variable);
  }

  /// `expression` over a group, with fixed names for its keys and for what it aggregates.
  const Expr *overGroup(const Expr *expression) {
    if (expression->kind != Expr::Call)
      return substitute(expression, keys, algebra_);
    // A variable that is always bound is counted in each row.
    if (expression->is(Function::Count) && !expression->distinct &&
        !expression->arguments.empty() && expression->arguments[0]->kind == Expr::Variable &&
        where->certain.contains(expression->arguments[0]->term))
      return algebra_.withArguments(expression, {});
    SmallVector<const Expr *> arguments;
    for (const Expr *argument : expression->arguments)
      arguments.push_back(expression->isAggregate() ? input(argument) : overGroup(argument));
    return algebra_.withArguments(expression, arguments);
  }

  const Pattern *where;
  Substitution keys;

private:
  Algebra &algebra_;
  SmallVector<const Expr *> inputs_;
};

bool canFixInputs(const Pattern *select) {
  bool isPlain =
      (!select->selection->values || !select->selection->grouped) && !isLooselyGrouped(select);
  select->selection->forEachExpression([&](const Expr *expression) {
    walk(expression, [&](const Expr *part) {
      bool countsRows = part->is(Function::Count) && part->distinct && part->arguments.empty();
      isPlain &= !countsRows && !part->pattern && part->traits.isPure();
    });
  });
  return isPlain;
}

} // namespace

const Pattern *withKeyConstraintsOutside(const Pattern *select, Algebra &algebra) {
  const Selection &selection = *select->selection;
  if (!hasAggregate(selection) || selection.isSliced() || selection.values ||
      !select->traits.isPure() || isLooselyGrouped(select))
    return select;
  VarSet keys = plainKeys(selection) & select->possible;
  const Pattern *where = select->child();
  SmallVector<const Expr *> inside;
  SmallVector<const Expr *> outside;
  auto isOnKeys = [&](const VarSet &read) { return !read.empty() && read.isSubsetOf(keys); };
  if (where->kind == Pattern::Filter) {
    for (const Expr *conjunct : conjunctsOf(where->conditions))
      (isOnKeys(conjunct->variables) && !conjunct->traits.exists ? outside : inside)
          .push_back(conjunct);
    where = where->child();
  }
  Selection rest = selection;
  SmallVector<const Expr *> having;
  for (const Expr *conjunct : conjunctsOf(selection.having))
    (isOnKeys(conjunct->variables) && !conjunct->traits.exists && !conjunct->traits.aggregate
         ? outside
         : having)
        .push_back(conjunct);
  rest.having = having;
  const Pattern *values = where->kind == Pattern::Join ? where->right() : nullptr;
  if (values && values->kind == Pattern::Values && isOnKeys(values->possible) &&
      hasOnlyIncompatibleAnswers(values) && values->possible.isSubsetOf(where->left()->certain))
    where = where->left();
  else
    values = nullptr;
  if (outside.empty() && !values)
    return select;
  const Pattern *core =
      withKeyConstraintsOutside(algebra.select(algebra.filter(where, inside), rest), algebra);
  return algebra.filter(values ? algebra.join(core, values) : core, outside);
}

const Pattern *withFixedInputs(const Pattern *select, Algebra &algebra) {
  if (!canFixInputs(select))
    return select;
  Selection selection = *select->selection;
  SelectionNormalizer normalizer(
      selection.grouped ? select->child() : beforeProjection(select, algebra), algebra);
  SmallVector<Assignment> columns(selection.columns);
  SmallVector<Assignment> keys(selection.keys);
  SmallVector<const Expr *> having;
  SmallVector<OrderKey> order(selection.order);
  if (selection.grouped) {
    // A condition on the keys alone drops whole groups, before or after they are formed.
    auto isOnKeys = [&](const Expr *e) {
      return !keys.empty() && !e->traits.aggregate && e->variables.isSubsetOf(plainKeys(selection));
    };
    SmallVector<const Expr *, 4> conjuncts = conjunctsOf(selection.having);
    normalizer.where = algebra.filter(
        normalizer.where, llvm::to_vector(llvm::make_filter_range(conjuncts, isOnKeys)));
    llvm::erase_if(conjuncts, isOnKeys);
    llvm::stable_sort(keys, [&](const Assignment &a, const Assignment &b) {
      auto rank = [&](Term variable) {
        return variable && select->possible.contains(variable) ? variable->id : UINT32_MAX;
      };
      return rank(a.variable) < rank(b.variable);
    });
    for (Assignment &key : keys) {
      const Expr *input = normalizer.input(key.expression);
      if (key.variable)
        normalizer.keys[key.variable] = input->term;
      key = {input->term, input};
    }
    for (Assignment &column : columns)
      column.expression = normalizer.overGroup(column.expression ? column.expression
                                                                 : algebra.leaf(column.variable));
    for (const Expr *condition : conjuncts)
      having.push_back(normalizer.overGroup(condition));
  } else {
    for (Assignment &column : columns)
      column.expression = nullptr;
  }
  for (OrderKey &key : order)
    key.expression =
        selection.grouped ? normalizer.overGroup(key.expression) : normalizer.input(key.expression);
  selection.values = nullptr;
  selection.columns = columns;
  selection.keys = keys;
  selection.having = having;
  selection.order = order;
  return algebra.select(normalizer.where, selection);
}

} // namespace sparql_tidy::verify
