#include "algebra/Substitute.h"

namespace sparql_tidy {

Term substitute(Term term, const Substitution &map, TermTable &terms) {
  if (!term || term->ground)
    return term;
  if (term->isVariable())
    return map.contains(term) ? map.lookup(term) : term;
  return terms.triple(substitute(term->parts[0], map, terms),
                      substitute(term->parts[1], map, terms),
                      substitute(term->parts[2], map, terms));
}

namespace {

class Substituter {
public:
  Substituter(const Substitution &map, Algebra &algebra, bool &failed)
      : map_(map), algebra_(algebra), failed_(failed) {
    for (auto [from, to] : map)
      replaced_.insert(from);
  }

  const Expr *apply(const Expr *expression) {
    if (!expression || !expression->variables.intersects(replaced_))
      return expression;
    if (expression->kind == Expr::Variable)
      return algebra_.leaf(apply(expression->term), expression);
    if (expression->pattern)
      return algebra_.exists(apply(expression->pattern), expression);
    if (expression->is(Function::Bound) && !apply(expression->arguments[0]->term)->isVariable())
      return algebra_.leaf(algebra_.terms.boolean(true), expression);
    return algebra_.withArguments(expression, applyToAll(expression->arguments));
  }

  const Pattern *apply(const Pattern *pattern) {
    if (!pattern || !pattern->mentioned.intersects(replaced_))
      return pattern;
    if (pattern->kind == Pattern::Select)
      return visibleIn(pattern);
    SmallVector<TriplePattern> triples(pattern->triples);
    for (TriplePattern &triple : triples) {
      triple.original &= !triple.variables().intersects(replaced_);
      for (Term *term : {&triple.subject, &triple.predicate, &triple.object})
        *term = apply(*term);
      failed_ |= triple.predicate && !triple.predicate->isVariable() && !triple.predicate->isIri();
    }
    SmallVector<Term> variables;
    for (Term variable : pattern->table.variables)
      variables.push_back(rename(variable));
    failed_ |= pattern->kind == Pattern::Values && VarSet(variables).size() < variables.size();
    // A service goes by the names of what it binds unasked.
    failed_ |= pattern->kind == Pattern::Service && pattern->table.variables != ArrayRef(variables);
    SmallVector<const Pattern *> children = applyToAll(pattern->children);
    SmallVector<const Expr *> conditions = applyToAll(pattern->conditions);
    Pattern draft = *pattern;
    draft.triples = triples;
    draft.table.variables = variables;
    draft.children = children;
    draft.conditions = conditions;
    draft.term = pattern->kind == Pattern::Extend ? rename(pattern->term) : apply(pattern->term);
    draft.group = nullptr;
    failed_ |= draft.term && !draft.term->isVariable() && !draft.term->isIri();
    failed_ |= draft.kind == Pattern::Extend && children[0]->possible.contains(draft.term);
    return algebra_.make(std::move(draft));
  }

private:
  Term apply(Term term) { return substitute(term, map_, algebra_.terms); }
  Term rename(Term variable) {
    Term result = apply(variable);
    bool isConstant = result && !result->isVariable();
    failed_ |= isConstant;
    return isConstant ? variable : result;
  }
  template <typename T> SmallVector<T> applyToAll(ArrayRef<T> items) {
    SmallVector<T> results;
    for (T item : items)
      results.push_back(apply(item));
    return results;
  }

  /// Hidden variables stay as they are, unless a visible one is about to get their name.
  const Pattern *visibleIn(const Pattern *select) {
    Substitution inner;
    for (auto [from, to] : map_)
      if (select->possible.contains(from))
        inner[from] = to;
    for (Term from : (replaced_ & select->possible).in(algebra_.terms)) {
      Term to = map_.lookup(from);
      if (to->isVariable() && !select->possible.contains(to))
        inner[to] = algebra_.freshVariable(to->text);
      else
        failed_ |= !replaced_.contains(to);
    }
    return Substituter(inner, algebra_, failed_).inside(select);
  }

  const Pattern *inside(const Pattern *select) {
    auto assignments = [&](ArrayRef<Assignment> list) {
      SmallVector<Assignment> results;
      for (const Assignment &item : list)
        results.push_back({rename(item.variable), apply(item.expression), item.syntax});
      return results;
    };
    Selection selection = *select->selection;
    SmallVector<Assignment> columns = assignments(selection.columns);
    SmallVector<Assignment> keys = assignments(selection.keys);
    SmallVector<const Expr *> having = applyToAll(selection.having);
    SmallVector<OrderKey> order(selection.order);
    for (OrderKey &key : order)
      key.expression = apply(key.expression);
    selection.columns = columns;
    selection.keys = keys;
    selection.having = having;
    selection.order = order;
    selection.values = apply(selection.values);
    return algebra_.select(apply(select->child()), selection);
  }

  const Substitution &map_;
  Algebra &algebra_;
  bool &failed_;
  VarSet replaced_;
};

template <typename T>
const T *substituteIn(const T *node, const Substitution &map, Algebra &algebra) {
  bool failed = false;
  const T *result = Substituter(map, algebra, failed).apply(node);
  return failed ? nullptr : result;
}

} // namespace

const Pattern *substitute(const Pattern *pattern, const Substitution &map, Algebra &algebra) {
  return substituteIn(pattern, map, algebra);
}

const Expr *substitute(const Expr *expression, const Substitution &map, Algebra &algebra) {
  return substituteIn(expression, map, algebra);
}

} // namespace sparql_tidy
