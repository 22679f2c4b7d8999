// Filters, negations and OFFSETs that leave none of the rows which the data can give.
#include "lint/data/Comparison.h"
#include "lint/data/Counts.h"
#include "lint/data/Wording.h"
#include "support/Text.h"

namespace sparql_tidy::lint::data {

namespace {

bool isJust(const Expr *expression, Term variable) {
  return expression->kind == Expr::Variable && expression->term == variable;
}

/// The sorts for which `test`, such as isIRI(`variable`), is true. Nothing for any other test.
std::optional<Sorts> sortsTestedBy(const Expr *test, Term variable) {
  if (test->arguments.size() != 1 || !isJust(test->arguments[0], variable))
    return std::nullopt;
  for (auto [function, sort] : {std::pair(Function::IsIri, IriSort),
                                {Function::IsBlank, BlankSort},
                                {Function::IsLiteral, LiteralSort}})
    if (test->is(function))
      return sort;
  return std::nullopt;
}

/// What `variable` has to be for `text` to be a literal, and no error.
Sorts sortsGivingLiteral(const Expr *text, Term variable) {
  if (isJust(text, variable))
    return LiteralSort;
  if (text->is(Function::Str) && isJust(text->arguments[0], variable))
    return AnySort & ~BlankSort;
  for (Function function : {Function::Lang, Function::LCase, Function::UCase, Function::StrLen})
    if (text->is(function))
      return sortsGivingLiteral(text->arguments[0], variable);
  return AnySort;
}

/// What `variable` has to be for `condition` to hold.
Sorts sortsPassing(const Expr *condition, Term variable) {
  if (condition->kind != Expr::Call)
    return AnySort;
  if (std::optional<Sorts> tested = sortsTestedBy(condition, variable))
    return *tested;
  ArrayRef<const Expr *> arguments = condition->arguments;
  switch (condition->function) {
  case Function::Not: return AnySort & ~sortsTestedBy(arguments[0], variable).value_or(0);
  case Function::And:
  case Function::Or: {
    Sorts all = AnySort, any = 0;
    for (const Expr *argument : arguments) {
      Sorts sorts = sortsPassing(argument, variable);
      all &= sorts;
      any |= sorts;
    }
    return condition->is(Function::And) ? all : any;
  }
  case Function::IsNumeric:
  case Function::Contains:
  case Function::StrStarts:
  case Function::StrEnds:
  case Function::Regex:
  case Function::LangMatches: return sortsGivingLiteral(arguments[0], variable);
  case Function::Equal:
  case Function::Less:
  case Function::LessOrEqual:
  case Function::Greater:
  case Function::GreaterOrEqual:
    for (size_t side : {0, 1})
      if (arguments[side]->kind == Expr::Constant && arguments[side]->term->isLiteral())
        return sortsGivingLiteral(arguments[1 - side], variable);
    return AnySort;
  default: return AnySort;
  }
}

/// The two variables that have to be different terms for `condition` to hold; or nulls.
std::pair<Term, Term> variablesToldApart(const Expr *condition) {
  bool isNegated = condition->is(Function::Not);
  const Expr *test = isNegated ? condition->arguments[0] : condition;
  bool tellsApart = isNegated ? test->is(Function::Equal) || test->is(Function::SameTerm)
                              : test->is(Function::NotEqual) || test->is(Function::Less) ||
                                    test->is(Function::Greater);
  if (!tellsApart || test->arguments[0]->kind != Expr::Variable ||
      test->arguments[1]->kind != Expr::Variable)
    return {};
  return {test->arguments[0]->term, test->arguments[1]->term};
}

/// Whether `body` only asks for classes of `subject`, and for properties with values of its own.
bool onlyAsksAbout(Term subject, const Region &body, VarSet seen) {
  if (body.pattern->kind != Pattern::Bgp || body.steps.size() != body.pattern->triples.size())
    return false;
  return llvm::all_of(body.steps, [&](const Step &step) {
    if (step.triple->path || step.subject != subject || step.object != step.triple->object)
      return false;
    if (!step.object->isVariable())
      return step.statedClass() != nullptr;
    bool isNew = !seen.contains(step.object);
    seen.insert(step.object);
    return isNew;
  });
}

class RejectionSearch {
public:
  RejectionSearch(Search &search, const Region &region)
      : search_(search), linter_(search.linter), summary_(search.summary), region_(region) {}

  void run() {
    // What has no rows anyway needs no second reason.
    auto isEmpty = [&] {
      return llvm::any_of(search_.comparison.mismatches, [&](const Mismatch &old) {
        return old.region == &region_ && old.emptiesRegion;
      });
    };
    if (summary_.shapes || isEmpty())
      return;
    for (const auto &[condition, bound] : region_.conditions) {
      for (Term variable : (condition->variables & bound).in(linter_.terms))
        checkSorts(condition, variable);
      if (auto [one, other] = variablesToldApart(condition);
          one && one != other && bound.contains(one) && bound.contains(other))
        checkTwoValues(condition, one, other);
    }
    if (linter_.budget.spend(search_.comparison.regions.size()))
      for (const Region &test : search_.comparison.regions)
        if (test.parent == &region_ && test.kind == Region::Test)
          checkNegation(test);
    checkOffset();
  }

private:
  Diagnostic &report(Span place, const Twine &message) {
    return search_.add(region_, "all-rows-rejected", place, message).finding;
  }

  void checkSorts(const Expr *condition, Term variable) {
    Sorts passing = sortsPassing(condition, variable);
    Steps steps = search_.soundStepsAt(region_, variable);
    if (passing == AnySort || passing == 0 || !linter_.budget.spend(steps.size() * steps.size()))
      return;
    if (Sorts sorts = sortsAt(summary_, variable, steps); sorts == 0 || (sorts & passing) != 0)
      return;
    steps = withoutNeedless(steps, [&](const Step *, ArrayRef<const Step *> others) {
      return (sortsAt(summary_, variable, others) & passing) == 0;
    });
    std::vector<std::string> roles, sorts;
    for (const Step *step : steps)
      roles.push_back(roleIn(linter_, *step, variable));
    for (auto [sort, name] :
         {std::pair(IriSort, "an IRI"), {BlankSort, "a blank node"}, {LiteralSort, "a literal"}})
      if ((sortsAt(summary_, variable, steps) & sort) != 0)
        sorts.emplace_back(name);
    Diagnostic &finding =
        report(condition->span(), "in the data, whatever is " + listed(roles) + " is " +
                                      listed(sorts, "or") + ", so no " + Linter::name(variable) +
                                      " passes this condition");
    for (auto [step, role] : llvm::zip(steps, roles))
      finding.note(step->placeOfTerm(), "here it is " + role);
  }

  /// NaN is unequal to itself.
  bool mayHaveNan(Term property) const {
    const summary::Property &figures = *figuresOf(summary_, property);
    return !figures.listsAllKinds || figures.datatypes.contains(XsdNamespace.str() + "double") ||
           figures.datatypes.contains(XsdNamespace.str() + "float");
  }

  void checkTwoValues(const Expr *condition, Term one, Term other) {
    for (const Step &first : region_.steps) {
      if (first.object != one || first.isRepeated)
        continue;
      for (const Step &second : region_.steps)
        if (second.object == other && !second.isRepeated && second.subject == first.subject &&
            second.property == first.property && hasOneValueEach(summary_, first.property) &&
            !mayHaveNan(first.property)) {
          report(condition->span(), "nothing in the data has two values of " +
                                        spelt(linter_, first.property) + ", so " +
                                        Linter::name(one) + " is always " + Linter::name(other))
              .note(first.verb, "the values come from this property");
          return;
        }
    }
  }

  /// Where `test` is written, if each row that it matches is removed.
  std::optional<Span> placeOfNegation(const Region &test) const {
    if (test.owner->kind == Pattern::Minus)
      return test.owner->span();
    for (const auto &[condition, bound] : region_.conditions)
      if (condition->is(Function::Not) && condition->arguments[0]->pattern == test.pattern)
        return condition->span();
    return std::nullopt;
  }

  void checkNegation(const Region &test) {
    // A summary does not tell which graph has a triple.
    std::optional<Span> place = placeOfNegation(test);
    if (!place || !summary_.isDefaultGraph || region_.usesGraph || region_.isInExists ||
        !linter_.operation.defaultGraphs.empty() || linter_.operation.target)
      return;
    SmallVector<const Region *> bodies{&test};
    if (linter_.budget.spend(search_.comparison.regions.size()))
      for (const Region &branch : search_.comparison.regions)
        if (branch.parent == &test && branch.owner == test.pattern && branch.kind == Region::Branch)
          bodies.push_back(&branch);
    VarSet row = linter_.operation.given | test.owner->possible;
    for (Term subject : (test.shared & test.pattern->possible).in(linter_.terms)) {
      SmallVector<Steps> alternatives;
      for (const Region *body : bodies)
        if (onlyAsksAbout(subject, *body, row))
          alternatives.emplace_back(llvm::make_pointer_range(body->steps));
      Steps steps = search_.soundStepsAt(region_, subject);
      if (!areAllLikeOneOf(summary_, subject, steps, alternatives))
        continue;
      double all = subjectsLike(summary_, subject, steps).value_or(0);
      report(*place, "this removes every row: in the data, " + theCounted(all, "thing") + " that " +
                         Linter::name(subject) +
                         (all == 1 ? " can be matches it" : " can be all match it"));
      return;
    }
  }

  /// At least as many as `pattern` has; nothing if that is not known.
  std::optional<double> mostRowsOf(const Pattern *pattern) const {
    if (llvm::is_contained({Pattern::Filter, Pattern::Extend, Pattern::Minus}, pattern->kind))
      return mostRowsOf(pattern->left());
    if (pattern->kind != Pattern::Bgp || pattern->traits.barrier)
      return std::nullopt;
    double rows = 1;
    for (const TriplePattern &triple : pattern->triples) {
      bool isPlain = !triple.path && triple.predicate->isIri();
      const summary::Property *figures = isPlain ? figuresOf(summary_, triple.predicate) : nullptr;
      // The counts of a description may be round figures.
      if (!figures || !figures->listsAllKinds)
        return std::nullopt;
      rows *= figures->triples;
    }
    return rows;
  }

  void checkOffset() {
    const Pattern *select = region_.owner;
    if (!select || !select->selection || select->selection->offset == 0 || !select->syntax ||
        select->selection->values || linter_.options.reading || region_.steps.empty())
      return;
    const syntax::Node *clause = select->syntax->child(syntax::Kind::Offset);
    std::optional<double> rows = mostRowsOf(region_.pattern);
    if (!clause || !rows || *rows > static_cast<double>(select->selection->offset))
      return;
    Diagnostic &finding =
        report(clause->span, "this skips every row: the data gives at most " + figure(*rows));
    for (const Step &step : region_.steps)
      finding.note(step.verb, "the rows come from this property");
  }

  Search &search_;
  Linter &linter_;
  const summary::Summary &summary_;
  const Region &region_;
};

} // namespace

void findRejections(Search &search, const Region &region) { RejectionSearch(search, region).run(); }

} // namespace sparql_tidy::lint::data
