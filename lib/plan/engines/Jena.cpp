// Jena joins in the written order, feeding rows forward wherever scope allows. Only within a run of
// plain triples does it choose an order, by fixed weights. See OptimizerStd, JoinClassifier and
// ReorderFixed in ARQ.
#include "plan/engines/Engines.h"

#include <llvm/Support/SaveAndRestore.h>

namespace sparql_tidy::plan {

namespace {

constexpr UnitCosts JenaCosts{.parsing = 20,
                              .lookup = 1,
                              .row = 0.6,
                              .walk = 1.5,
                              .start = 1,
                              .expression = 0.1,
                              .hash = 0.6,
                              .pair = 0.3,
                              .output = 1};

/// The lightest triple goes next.
unsigned jenaWeight(const TriplePattern &triple, const VarSet &bound) {
  // By whether subject, predicate and object are known, as three bits.
  constexpr unsigned Weights[] = {100, 20, 30, 3, 10, 2, 2, 1};
  constexpr unsigned OfClass = 5, OfAnyClass = 50;
  auto isKnown = [&](Term term) { return !term->isVariable() || bound.contains(term); };
  if (triple.predicate->is(RdfNamespace, "type") && !isKnown(triple.subject))
    return isKnown(triple.object) ? OfClass : OfAnyClass;
  unsigned shape = 0;
  for (Term term : triple.terms())
    shape = 2 * shape + (isKnown(term) ? 1 : 0);
  return Weights[shape];
}

void sortByWeight(llvm::MutableArrayRef<const Operator *> run, VarSet bound) {
  for (auto *next = run.begin(); next != run.end(); ++next) {
    auto *lightest = std::min_element(next, run.end(), [&](const Operator *a, const Operator *b) {
      return jenaWeight(a->triple, bound) < jenaWeight(b->triple, bound);
    });
    std::rotate(next, lightest, lightest + 1);
    bound |= (*next)->certain;
  }
}

/// The variables for which feeding rows into `pattern` would not be the same as joining with it.
VarSet looseVariables(const Pattern *pattern) {
  VarSet loose = pattern->mentioned - pattern->certain;
  walk(pattern, [&](const Pattern *part) {
    if (part->kind == Pattern::Extend)
      loose.insert(part->term);
    return !part->selection;
  });
  return loose;
}

class JenaModel : public EngineModel {
public:
  explicit JenaModel(Algebra &algebra) : EngineModel(algebra, JenaCosts) {}

  const Operator *plan(const Pattern *pattern, const VarSet &bound) override {
    switch (pattern->kind) {
    case Pattern::Bgp: return planTriples(pattern->triples, bound);
    case Pattern::Join: return planJoin(pattern, bound);
    case Pattern::LeftJoin: return planOptional(pattern, bound);
    case Pattern::Filter:
      return planFilter(pattern->child(), conjunctsOf(pattern->conditions), bound);
    default: return planDirectly(pattern, bound);
    }
  }

  bool canFollow(const Pattern *step, const VarSet &outer) const override {
    const Selection *selection = step->selection;
    // HAVING hides a grouping from the test, and the subquery is then run again for each row.
    bool isModified = selection && ((selection->grouped && selection->having.empty()) ||
                                    selection->isSliced() || !selection->order.empty());
    return !isModified && step->kind != Pattern::Extend && !holdsMinus(step) &&
           !looseVariables(step).intersects(outer);
  }

  SmallVector<const Pattern *, 2> pin(const Pattern *before, const Pattern *step,
                                      MakeVariable /*makeVariable*/) override {
    return {afterEmptyOptional(before, step)};
  }

private:
  const Operator *planTriples(ArrayRef<TriplePattern> triples, VarSet bound) {
    Operators steps;
    for (const TriplePattern &triple : triples) {
      Operators own = operators.matches(triple);
      // A sequence is walked from a constant end.
      if (triple.subject->isVariable() && !triple.object->isVariable())
        std::reverse(own.begin(), own.end());
      steps.append(own);
    }
    auto isPath = [](const Operator *step) { return step->triple.path != nullptr; };
    for (auto *start = steps.begin(); start != steps.end();) {
      auto *end = isPath(*start) ? start + 1 : std::find_if(start, steps.end(), isPath);
      if (end - start > 1) {
        // Once when the query is compiled, and again when the first row is there.
        sortByWeight({start, end}, substituted_);
        sortByWeight({start, end}, bound);
      }
      for (; start != end; ++start)
        bound |= (*start)->certain;
    }
    return operators.chain(Operator::Loop, steps);
  }

  const Operator *planJoin(const Pattern *join, const VarSet &bound) {
    const Pattern *first = join->left();
    const Pattern *second = join->right();
    if (first->kind == Pattern::Bgp && second->kind == Pattern::Bgp) {
      SmallVector<TriplePattern> merged(first->triples);
      llvm::append_range(merged, second->triples);
      return planTriples(merged, bound);
    }
    const Operator *left = plan(first, bound);
    if (holdsMinus(first) || !canFollow(second, first->possible))
      return operators.chain(Operator::Join, {left, plan(second, bound)});
    return operators.chain(Operator::Loop, {left, plan(second, bound | left->certain)});
  }

  const Operator *planOptional(const Pattern *optional, const VarSet &bound) {
    const Pattern *body = optional->right();
    if (body->selection || (body->mentioned - body->certain).intersects(optional->left()->possible))
      return planDirectly(optional, bound);
    const Operator *left = plan(optional->left(), bound);
    return loopOptional(left, plan(body, bound | left->certain), optional->conditions);
  }

  /// The variable of `?x = <iri>`, for which Jena puts the IRI into `pattern`.
  static Term substitutedBy(const Expr *condition, const Pattern *pattern) {
    if (!condition->is(Function::Equal) && !condition->is(Function::SameTerm))
      return nullptr;
    const Expr *variable = condition->arguments[0];
    const Expr *value = condition->arguments[1];
    if (variable->kind != Expr::Variable)
      std::swap(variable, value);
    bool fits = variable->kind == Expr::Variable && value->kind == Expr::Constant &&
                value->term->isIri() && pattern->certain.contains(variable->term);
    return fits ? variable->term : nullptr;
  }

  const Operator *planOption(const Pattern *pattern, const Expr *option, const VarSet &bound) {
    Term variable = substitutedBy(option, pattern);
    if (!variable)
      return operators.pushFilters(plan(pattern, bound), option);
    const Expr *value = option->arguments[option->arguments[0]->kind == Expr::Constant ? 0 : 1];
    const Operator *given = plan(algebra_.values({variable, value->term, 1}), bound);
    llvm::SaveAndRestore constant(substituted_, substituted_ | given->certain);
    return operators.chain(Operator::Loop, {given, plan(pattern, bound | given->certain)});
  }

  /// The pattern is run once for each side of a `||`.
  const Operator *planFilter(const Pattern *pattern, SmallVector<const Expr *, 4> conjuncts,
                             const VarSet &bound) {
    constexpr size_t MostOptions = 16;
    auto *expanded = llvm::find_if(conjuncts, [&](const Expr *conjunct) {
      return substitutedBy(conjunct, pattern) ||
             (conjunct->is(Function::Or) && conjunct->arguments.size() <= MostOptions);
    });
    if (expanded == conjuncts.end())
      return operators.pushFilters(plan(pattern, bound), conjuncts);
    const Expr *condition = *expanded;
    conjuncts.erase(expanded);
    if (!condition->is(Function::Or))
      return operators.pushFilters(planOption(pattern, condition, bound), conjuncts);
    Operator branches{.kind = Operator::Union};
    for (const Expr *option : condition->arguments)
      branches.inputs.push_back(planOption(pattern, option, bound));
    return operators.pushFilters(operators.make(std::move(branches)), conjuncts);
  }

  /// The variables that are constants by the time that the query is compiled.
  VarSet substituted_;
};

} // namespace

std::unique_ptr<EngineModel> makeJenaModel(Algebra &algebra) {
  return std::make_unique<JenaModel>(algebra);
}

} // namespace sparql_tidy::plan
