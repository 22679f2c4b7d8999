// Constants of another language or datatype than the values that they are to match.
#include "lint/data/Comparison.h"
#include "lint/data/Counts.h"
#include "lint/data/Values.h"
#include "lint/data/Wording.h"
#include "summary/Hash.h"

namespace sparql_tidy::lint::data {

namespace {

constexpr StringRef LanguageRule = "language-mismatch", DatatypeRule = "datatype-mismatch";

/// What a condition asks of the term that a variable is bound to.
struct Demand {
  enum Kind : uint8_t { SameTerm, Comparable, Language, LanguageRange, OfDatatype } kind;
  Term variable, constant;
  Span place;
};

/// Values of one family can be compared. Dates are one, since most engines compare them.
StringRef familyOf(StringRef datatype, TermTable &terms) {
  Term example = terms.literal("", datatype);
  if (example->hasNumericType())
    return "number";
  bool isDate = example->type == Datatype::Date || example->type == Datatype::DateTime ||
                datatype.ends_with("#dateTimeStamp");
  if (isDate)
    return "date";
  return datatype.ends_with_insensitive("duration") ? "duration" : datatype;
}

bool canSatisfy(const Values &values, const Demand &demand, TermTable &terms) {
  Term constant = demand.constant;
  if (demand.kind == Demand::Language)
    return values.hasLanguage(constant->text.lower());
  if (demand.kind == Demand::LanguageRange)
    return values.hasLanguageIn(constant->text.lower());
  if (demand.kind == Demand::OfDatatype)
    return values.hasDatatype([&](StringRef datatype) { return datatype == constant->text; });
  if (constant->isIri())
    return values.hasNodes;
  if (!constant->language.empty())
    return values.hasLanguage(constant->language);
  StringRef wanted = summary::datatypeOf(*constant);
  return values.hasDatatype([&](StringRef datatype) {
    return demand.kind == Demand::SameTerm ? datatype == wanted
                                           : familyOf(datatype, terms) == familyOf(wanted, terms);
  });
}

/// `expression` compared with `constant` by `function`.
std::optional<Demand> demandOf(Function function, const Expr *expression, const Expr *constant) {
  if (constant->kind != Expr::Constant || constant->term->isUnknown() || constant->term->isTriple())
    return std::nullopt;
  Term term = constant->term;
  if (expression->kind == Expr::Variable && function != Function::LangMatches)
    return Demand{function == Function::SameTerm ? Demand::SameTerm : Demand::Comparable,
                  expression->term, term, constant->span()};
  if (expression->arguments.size() != 1 || expression->arguments[0]->kind != Expr::Variable)
    return std::nullopt;
  Term variable = expression->arguments[0]->term;
  bool isEquality =
      llvm::is_contained({Function::Equal, Function::SameTerm, Function::In}, function);
  if (expression->is(Function::Lang) && (isEquality || function == Function::LangMatches))
    return Demand{isEquality ? Demand::Language : Demand::LanguageRange, variable, term,
                  constant->span()};
  if (expression->is(Function::Datatype) && isEquality)
    return Demand{Demand::OfDatatype, variable, term, constant->span()};
  return std::nullopt;
}

/// Adds demands of which one has to be met for `condition` to hold. False if it may hold otherwise.
bool addDemands(const Expr *condition, SmallVectorImpl<Demand> &demands) {
  ArrayRef<const Expr *> arguments = condition->arguments;
  auto add = [&](const Expr *expression, const Expr *constant) {
    std::optional<Demand> demand = demandOf(condition->function, expression, constant);
    if (demand)
      demands.push_back(*demand);
    return demand.has_value();
  };
  if (condition->kind != Expr::Call)
    return false;
  switch (condition->function) {
  case Function::Or:
    return llvm::all_of(arguments, [&](const Expr *part) { return addDemands(part, demands); });
  case Function::In:
    return llvm::all_of(arguments.drop_front(),
                        [&](const Expr *member) { return add(arguments[0], member); });
  case Function::Contains:
  case Function::StrStarts:
  case Function::StrEnds:
    // Only a plain string goes with any first argument.
    return arguments[1]->kind == Expr::Constant && arguments[1]->term->type != Datatype::String &&
           arguments[0]->kind == Expr::Variable && add(arguments[0], arguments[1]);
  case Function::LangMatches: return add(arguments[0], arguments[1]);
  case Function::Equal:
  case Function::SameTerm:
  case Function::Less:
  case Function::LessOrEqual:
  case Function::Greater:
  case Function::GreaterOrEqual:
    return add(arguments[0], arguments[1]) || add(arguments[1], arguments[0]);
  default: return false;
  }
}

class LiteralSearch {
public:
  LiteralSearch(Search &search, const Region &region)
      : search_(search), linter_(search.linter), region_(region) {}

  void run() {
    for (const Step &step : region_.steps)
      if (step.object->isLiteral() && !search_.blamed.contains(&step))
        checkObject(step);
    // A hole may stand inside a literal.
    if (linter_.options.reading)
      return;
    for (const Region::Condition &condition : region_.conditions)
      if (SmallVector<Demand> demands; addDemands(condition.expression, demands) &&
                                       llvm::all_of(demands, [&](const Demand &one) {
                                         return condition.bound.contains(one.variable);
                                       }))
        checkAlternatives(demands);
    for (const Pattern *values : region_.tables)
      checkTable(*values);
  }

private:
  /// The values of a step, which cannot meet a demand.
  struct Refusal {
    const Step *step;
    Values values;
  };

  std::optional<Refusal> refusalBy(const Step &step, const Demand &demand) const {
    for (Values &values : valuesOf(linter_, region_, step))
      if (!canSatisfy(values, demand, linter_.terms))
        return Refusal{&step, std::move(values)};
    return std::nullopt;
  }

  std::optional<Refusal> refusalOf(const Demand &demand) const {
    for (const Step *step : search_.soundStepsAt(region_, demand.variable))
      if (step->object == demand.variable)
        if (std::optional<Refusal> refusal = refusalBy(*step, demand))
          return refusal;
    return std::nullopt;
  }

  /// The text of `literal` with a tag or datatype with which the data has it.
  Term otherForm(Term literal, const Step &step, const Values &values) const {
    SmallVector<Term> forms;
    for (StringRef tag : values.languages.value_or(std::vector<StringRef>()))
      if (tag != "*")
        forms.push_back(linter_.terms.string(literal->text, tag));
    for (StringRef datatype : values.datatypes.value_or(std::vector<StringRef>()))
      if (!datatype.starts_with(RdfNamespace))
        forms.push_back(linter_.terms.literal(literal->text, datatype));
    for (Term form : forms)
      if (hasObject(search_.summary, step.property, form) == Answer::Yes)
        return form;
    return forms.size() == 1 && forms[0]->isString() && literal->isString() ? forms[0] : nullptr;
  }

  void report(const Demand &demand, const Refusal &refusal, const Twine &message) {
    Term constant = demand.constant;
    bool isOfTerm = demand.kind == Demand::SameTerm || demand.kind == Demand::Comparable;
    bool isOfLanguage = isOfTerm ? constant->isLiteral() && constant->isString() &&
                                       (!constant->language.empty() || refusal.values.hasTags())
                                 : demand.kind != Demand::OfDatatype;
    bool mayMatchByValue =
        demand.kind == Demand::SameTerm &&
        canSatisfy(refusal.values, {Demand::Comparable, nullptr, constant, {}}, linter_.terms) &&
        constant->isLiteral() && !constant->isString();
    Mismatch &mismatch = search_.add(
        region_, isOfLanguage ? LanguageRule : DatatypeRule, demand.place,
        message + (mayMatchByValue ? ", except on an engine that matches by value" : ""));
    mismatch.emptiesRegion = !mayMatchByValue;
    // To ask for a label in a language that the data lacks is no slip.
    mismatch.isSlip = isOfTerm;
    mismatch.finding.note(refusal.step->verb, "the values come from this property");
    if (isOfTerm && constant->isLiteral())
      if (Term form = otherForm(constant, *refusal.step, refusal.values))
        mismatch.finding.fix = termFix(linter_, demand.place, form);
  }

  void checkObject(const Step &step) {
    Demand demand{Demand::SameTerm, nullptr, step.object, step.placeOf(step.object)};
    if (std::optional<Refusal> refusal = refusalBy(step, demand)) {
      report(demand, *refusal, refusal->values.description + ", so none is this one");
      search_.blamed.insert(&step);
      return;
    }
    if (hasObject(search_.summary, step.property, step.object) != Answer::No)
      return;
    for (const Values &values : valuesOf(linter_, region_, step))
      if (Term form = otherForm(step.object, step, values);
          form && hasObject(search_.summary, step.property, form) == Answer::Yes) {
        report(demand, {&step, values}, "the data has this value only as " + spelt(linter_, form));
        search_.blamed.insert(&step);
      }
  }

  void checkAlternatives(ArrayRef<Demand> demands) {
    auto isRefused = [&](const Demand &demand) {
      return linter_.budget.spend(region_.steps.size()) && refusalOf(demand);
    };
    if (demands.empty() || !llvm::all_of(demands, isRefused))
      return;
    if (std::optional<Refusal> refusal = refusalOf(demands[0]))
      report(demands[0], *refusal,
             refusal->values.description + (demands[0].kind == Demand::Comparable
                                                ? ", so none compares with this"
                                                : ", so none matches this"));
  }

  void checkTable(const Pattern &values) {
    for (auto [column, variable] : llvm::enumerate(values.table.variables)) {
      SmallVector<Demand> demands;
      for (size_t row = 0; row < values.table.rows; ++row)
        if (Term cell = values.table.row(row)[column];
            cell && !cell->isUnknown() && !cell->isTriple())
          demands.push_back({Demand::SameTerm, variable, cell,
                             values.syntax->children[row + 1]->children[column]->span});
      if (demands.size() == values.table.rows)
        checkAlternatives(demands);
    }
  }

  Search &search_;
  Linter &linter_;
  const Region &region_;
};

} // namespace

void findUnlikeLiterals(Search &search, const Region &region) {
  LiteralSearch(search, region).run();
}

} // namespace sparql_tidy::lint::data
