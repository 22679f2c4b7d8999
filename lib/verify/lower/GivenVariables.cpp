// A variable that the calling program binds is a constant throughout the query.
#include "algebra/Substitute.h"
#include "algebra/Transformer.h"
#include "verify/lower/Lowering.h"

namespace sparql_tidy::verify {

namespace {

class GivenLowering : public Transformer {
public:
  GivenLowering(const Substitution &values, Algebra &algebra)
      : Transformer(algebra), values_(values) {}

  void lower(Operation &operation) {
    shown_ = operation.form == Operation::Select ? operation.root : nullptr;
    if (operation.form == Operation::Describe)
      for (const Assignment &column : operation.root->selection->columns)
        if (values_.contains(column.variable))
          operation.described.push_back(column.variable);
    transform(operation);
    operation.given = {};
  }

  Term term(Term node) override { return values_.contains(node) ? values_.lookup(node) : node; }

  const Expr *expression(const Expr *node) override {
    if (node->is(Function::Bound) && values_.contains(node->arguments[0]->term))
      return algebra_.leaf(algebra_.terms.boolean(true));
    return Transformer::expression(node);
  }

  const Pattern *pattern(const Pattern *node) override {
    const Pattern *result = Transformer::pattern(node);
    if (!node->selection)
      return result;
    Selection selection = *result->selection;
    SmallVector<Assignment> columns;
    for (const Assignment &column : selection.columns) {
      if (!values_.contains(column.variable))
        columns.push_back(column);
      else if (node == shown_)
        columns.push_back({column.variable, algebra_.leaf(term(column.variable))});
    }
    SmallVector<Assignment> keys(selection.keys);
    for (Assignment &key : keys)
      key.variable = values_.contains(key.variable) ? nullptr : key.variable;
    selection.columns = columns;
    selection.keys = keys;
    return algebra_.select(result->child(), selection, result);
  }

private:
  const Substitution &values_;
  /// The SELECT whose columns the caller sees.
  const Pattern *shown_ = nullptr;
};

/// How the queries use their variables.
struct VariableUses {
  explicit VariableUses(const Lowered &lowered) {
    forEachPattern(lowered, [&](const Pattern *part) { add(part); });
    for (const Operation &operation :
         llvm::concat<const Operation>(lowered.sides[0], lowered.sides[1]))
      given |= operation.given;
    given &= mentioned | inExpressions;
  }

  void add(const Pattern *part) {
    mentioned |= part->mentioned;
    part->forEachExpression(
        [&](const Expr *expression) { inExpressions |= expression->variables; });
    for (const TriplePattern &triple : part->triples)
      for (Term end : {triple.subject, triple.predicate})
        if (end && end->isVariable())
          resources.insert(end);
    if (part->term && part->term->isVariable())
      (part->kind == Pattern::Extend ? assigned : resources).insert(part->term);
    if (part->kind == Pattern::Values || part->kind == Pattern::Service)
      assigned |= VarSet(part->table.variables);
    if (part->kind == Pattern::Minus)
      disputed |= part->right()->mentioned;
    if (!part->selection)
      return;
    if (part->syntax && part->syntax->parent->kind != syntax::Kind::Root)
      disputed |= part->child()->mentioned - part->possible;
    for (const Assignment &item :
         llvm::concat<const Assignment>(part->selection->columns, part->selection->keys))
      if (item.variable && item.expression && item.expression->term != item.variable)
        assigned.insert(item.variable);
  }

  VarSet given, mentioned, inExpressions, resources, assigned;
  /// Inside MINUS, or hidden by a subquery: engines differ on whether the value gets there.
  VarSet disputed;
};

} // namespace

void lowerGivenVariables(Lowered &lowered, std::optional<SampleKind> kind, Algebra &algebra) {
  TermTable &terms = algebra.terms;
  VariableUses uses(lowered);
  if (uses.given.empty())
    return;
  if (uses.given.intersects(uses.assigned)) {
    lowered.obstacle = "a variable that both the calling program and the query bind";
    return;
  }
  if (!kind && uses.given.intersects(uses.disputed))
    lowered.obstacle = "a variable of the calling program inside MINUS or a subquery";
  Substitution values;
  for (Term variable : uses.given.in(terms)) {
    // grlc leaves such a variable as it is if the caller gives it no value.
    if (!kind && variable->text.starts_with("__"))
      lowered.obstacle = "a parameter that the caller may leave out";
    bool mayBeLiteral = (uses.inExpressions - uses.resources).contains(variable);
    Term value = terms.iri("http://example.org/", variable->text.ltrim('_'));
    if (!kind)
      value = terms.iri("{?", variable->text);
    else if (mayBeLiteral && kind == SampleKind::Number)
      value = terms.integer(static_cast<int64_t>(values.size()) + 1);
    else if (mayBeLiteral && kind == SampleKind::String)
      value = terms.string(variable->text.ltrim('_'));
    values[variable] = value;
    lowered.values.emplace_back(variable, value);
  }
  for (Operation &operation : llvm::concat<Operation>(lowered.sides[0], lowered.sides[1]))
    GivenLowering(values, algebra).lower(operation);
}

} // namespace sparql_tidy::verify
