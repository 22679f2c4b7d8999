#include "verify/refute/ValueSearch.h"

#include "rdf/Value.h"
#include "verify/prover/RegexSamples.h"
#include "verify/prover/Samples.h"

namespace sparql_tidy::verify {

namespace {

/// Engines agree on it only where it is given a date already.
bool isCastToDate(const Expr *expression) {
  return expression->is(Function::Extension) && expression->term &&
         expression->term->is(XsdNamespace, "date") && expression->arguments.size() == 1;
}

class ValueSearch {
public:
  ValueSearch(const Scenario &scenario, const VarSet &resources, Valuation &values,
              Calculator &calculator, Random &random, Budget &budget)
      : scenario_(scenario), resources_(resources), values_(values), calculator_(calculator),
        terms_(calculator.terms()), random_(random), budget_(budget) {
    for (auto [variable, value] : scenario.fixed) {
      values_[variable] = value;
      settled_.insert(variable);
    }
    for (const Assignment &assignment : scenario.assignments)
      settled_.insert(assignment.variable);
  }

  void run() {
    constexpr unsigned MostSteps = 16;
    SmallVector<const Expr *> unmet = unmetWishes();
    for (unsigned step = 0; step < MostSteps && !unmet.empty() && !budget_.exhausted(); ++step) {
      improve(random_.pick(unmet), unmet.size());
      unmet = unmetWishes();
    }
  }

private:
  /// An aggregate is taken over one row, and any other unknown function to be a cast to a number.
  Term valueOf(const Expr *expression) {
    constexpr uint64_t StepsPerCall = 6;
    if (!budget_.spend(expression->kind == Expr::Call ? StepsPerCall : 1))
      return nullptr;
    if (expression->kind != Expr::Call)
      return expression->kind == Expr::Variable ? values_.lookup(expression->term)
                                                : expression->term;
    if (expression->is(Function::Count))
      return terms_.integer(1);
    if (expression->is(Function::Now))
      return terms_.literal(WitnessTime, Datatype::DateTime);
    SmallVector<Term, 4> arguments;
    for (const Expr *argument : expression->arguments)
      arguments.push_back(valueOf(argument));
    if (expression->isAggregate())
      return arguments.empty() ? nullptr : arguments[0];
    if (isCastToDate(expression))
      return arguments[0] && arguments[0]->type == Datatype::Date ? arguments[0] : nullptr;
    if (expression->is(Function::Extension))
      return expression->term && expression->term->text.starts_with(XsdNamespace) &&
                     arguments.size() == 1
                 ? calculator_.apply(Function::ToInteger, arguments)
                 : terms_.integer(1);
    if (infoOf(expression->function).is(FunctionInfo::Fresh))
      return terms_.string("fresh");
    // No small witness needs a long value, and a chain of BINDs can double one at each step.
    constexpr size_t LongestValue = 400;
    Term result = calculator_.apply(expression->function, arguments);
    budget_.spend(calculator_.costOf(arguments, result));
    return result && result->text.size() <= LongestValue ? result : nullptr;
  }

  const Expr *rivalOf(const Expr *expression) const {
    return scenario_.rivals ? scenario_.rivals->lookup(expression) : nullptr;
  }

  /// Texts that a pattern of REGEX or REPLACE matches, alone and inside others.
  void addMatches(const Expr *call, SmallVectorImpl<Term> &candidates) {
    constexpr unsigned Matches = 10;
    bool takesPattern = call->is(Function::Regex) || call->is(Function::Replace);
    Term pattern = takesPattern ? valueOf(call->arguments[1]) : nullptr;
    for (unsigned count = 0; pattern && count < Matches; ++count) {
      std::string text = random_.percent(30) ? "x" : "";
      text += textMatching(pattern->text, random_);
      candidates.push_back(terms_.string(text + (random_.percent(30) ? "x" : "")));
    }
  }

  SmallVector<const Expr *> unmetWishes() {
    SmallVector<const Expr *> unmet;
    for (const Assignment &assignment : scenario_.assignments) {
      const Expr *rival = rivalOf(assignment.expression);
      Term value = valueOf(assignment.expression);
      bool isTelling = value && (!rival || valueOf(rival) != value);
      if (value)
        values_[assignment.variable] = value;
      if (!isTelling)
        unmet.push_back(assignment.expression);
    }
    auto add = [&](ArrayRef<const Expr *> wishes, function_ref<bool(Term)> isMet) {
      for (const Expr *wish : wishes)
        if (Term value = valueOf(wish); !value || !isMet(value))
          unmet.push_back(wish);
    };
    add(scenario_.conditions, [](Term value) { return effectiveBooleanValue(value) == true; });
    for (const Expr *condition : scenario_.conditions)
      if (const Expr *rival = rivalOf(condition); rival && !llvm::is_contained(unmet, condition))
        if (Term value = valueOf(rival); value && effectiveBooleanValue(value) == true)
          unmet.push_back(condition);
    add(scenario_.numeric, [](Term value) { return value->hasNumericType(); });
    add(scenario_.defined, [](Term) { return true; });
    return unmet;
  }

  /// The variables that `wish` hangs on, and values that are worth trying for them.
  VarSet sourcesOf(const Expr *wish, SmallVectorImpl<Term> &candidates) {
    constexpr size_t MostCandidates = 60;
    unsigned salt = 1 + random_.below(20);
    VarSet read;
    auto add = [&](const Expr *expression) {
      read |= expression->variables;
      walk(expression, [&](const Expr *part) {
        if (candidates.size() < MostCandidates)
          addMatches(part, candidates);
        if (isCastToDate(part))
          candidates.push_back(
              terms_.literal(std::to_string(2000 + salt) + "-06-15", Datatype::Date));
        if (Term value = valueOf(part); value && candidates.size() < MostCandidates)
          part->variables.isSubsetOf(settled_) ? addSamplesNear(value, salt, terms_, candidates)
                                               : candidates.push_back(value);
      });
    };
    add(wish);
    if (const Expr *rival = rivalOf(wish))
      add(rival);
    for (const Assignment &assignment : llvm::reverse(scenario_.assignments))
      if (read.contains(assignment.variable))
        add(assignment.expression);
    addPlainSamples(salt, terms_, candidates);
    return read - settled_;
  }

  /// A change that makes nothing worse is taken too: two operands may both be of the wrong type.
  void improve(const Expr *wish, size_t fewestUnmet) {
    SmallVector<Term> candidates;
    SmallVector<Term, 8> variables = sourcesOf(wish, candidates).in(terms_);
    if (variables.empty())
      return;
    if (!valueOf(wish) && random_.percent(50)) {
      Valuation before = values_;
      Term shared = random_.pick(candidates);
      for (Term variable : variables)
        if (!resources_.contains(variable))
          values_[variable] = shared;
      if (unmetWishes().size() > fewestUnmet)
        values_ = std::move(before);
    }
    Term variable = random_.pick(variables);
    Term best = values_.lookup(variable);
    std::rotate(candidates.begin(), candidates.begin() + random_.below(candidates.size()),
                candidates.end());
    for (Term candidate : candidates) {
      if (resources_.contains(variable) && !candidate->isIri())
        continue;
      values_[variable] = candidate;
      SmallVector<const Expr *> unmet = unmetWishes();
      bool isMet = !llvm::is_contained(unmet, wish);
      if (unmet.size() < fewestUnmet || (unmet.size() == fewestUnmet && isMet)) {
        best = candidate;
        fewestUnmet = unmet.size();
      }
      if (unmet.empty())
        break;
    }
    values_[variable] = best;
  }

  const Scenario &scenario_;
  const VarSet &resources_;
  Valuation &values_;
  Calculator &calculator_;
  TermTable &terms_;
  Random &random_;
  Budget &budget_;
  /// By VALUES or by an assignment.
  VarSet settled_;
};

} // namespace

void fitValues(const Scenario &scenario, const VarSet &resources, Valuation &values,
               Calculator &calculator, Random &random, Budget &budget) {
  ValueSearch(scenario, resources, values, calculator, random, budget).run();
}

} // namespace sparql_tidy::verify
