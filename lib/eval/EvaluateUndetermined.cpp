// Values that the data does not decide, when the evaluator is to mark them and not to choose them.
#include "algebra/InternalNames.h"
#include "eval/Evaluator.h"
#include "eval/FreshValues.h"
#include "eval/Labels.h"
#include "rdf/Value.h"

#include <llvm/ADT/StringSwitch.h>

#include <set>

namespace sparql_tidy {

/// To a type beyond the seven of the standard, such as xsd:int. Nothing unless all engines that
/// have the cast must agree on it.
static std::optional<Term> castByName(Term value, Term datatype, Calculator &calculator) {
  TermTable &terms = calculator.terms();
  Datatype type = terms.literal("", datatype->text)->type;
  if (type == Datatype::Integer)
    value = calculator.apply(Function::ToInteger, value);
  else if (type != Datatype::Date || (value->type != type && value->type != Datatype::String))
    return std::nullopt;
  if (!value)
    return nullptr;
  Term result = terms.literal(value->text, datatype->text);
  return isIllTyped(result) ? std::nullopt : std::optional(result);
}

/// The function of SPARQL that the standard defines by this one of XPath; `Extension` if none.
static Function twinOf(StringRef iri) {
  // Virtuoso's own `fn:` has a slash more, and its tests give no value in place of false.
  bool isVirtuosos = iri.consume_front("http://www.w3.org/2005/xpath-functions/#");
  if (isVirtuosos ? iri == "contains" || iri.ends_with("-with")
                  : !iri.consume_front("http://www.w3.org/2005/xpath-functions#"))
    return Function::Extension;
  return llvm::StringSwitch<Function>(iri)
      .Case("substring", Function::Substr)
      .Case("concat", Function::Concat)
      .Case("contains", Function::Contains)
      .Case("starts-with", Function::StrStarts)
      .Case("ends-with", Function::StrEnds)
      .Case("lower-case", Function::LCase)
      .Case("upper-case", Function::UCase)
      .Case("string-length", Function::StrLen)
      .Default(Function::Extension);
}

Term Evaluator::undeterminedValue(const Expr *expression, const Subject &subject) {
  if (expression->is(Function::Now))
    return now_;
  if (expression->is(Function::Uuid))
    return terms_.iri("urn:uuid:", numberedUuid(++uuids));
  if (expression->is(Function::StrUuid))
    return terms_.string(numberedUuid(++uuids));
  if (!expression->is(Function::Extension) || !expression->term || expression->isAggregate())
    return undetermined_;
  SmallVector<Term, 3> arguments;
  for (const Expr *argument : expression->arguments)
    arguments.push_back(value(argument, subject));
  if (arguments.empty() || hangsOnUndetermined(Function::Extension, arguments))
    return undetermined_;
  StringRef name = expression->term->text;
  std::optional<Term> result;
  if (name == LabelFunction) {
    result = arguments[0] ? labelOf(arguments[0], arguments[1], arguments[2]->text,
                                    dataset_.defaultGraph, terms_)
                          : nullptr;
  } else if (name.starts_with(XsdNamespace) && arguments.size() == 1) {
    result = arguments[0] ? castByName(arguments[0], expression->term, calculator_) : nullptr;
  } else if (Function twin = twinOf(name); twin != Function::Extension &&
                                           arguments.size() >= infoOf(twin).fewest &&
                                           arguments.size() <= infoOf(twin).most) {
    // Engines differ on the arguments that SPARQL's own function refuses.
    if (Term computed = calculator_.apply(twin, arguments))
      result = computed;
  }
  return result.value_or(undetermined_);
}

bool Evaluator::hangsOnUndetermined(Function function, ArrayRef<Term> arguments) const {
  if (!undetermined_)
    return false;
  bool onlyCarriesText = llvm::is_contained(
      {Function::Str, Function::Concat, Function::Iri, Function::StrLang, Function::EncodeForUri,
       Function::Coalesce, Function::If, Function::Bound, Function::Count},
      function);
  return llvm::any_of(arguments, [&](Term argument) {
    return isUndetermined(argument) || (!onlyCarriesText && argument && hasNumberedUuid(argument));
  });
}

/// For a join, or a look-up, on `variables`.
void Evaluator::doubtReadOf(const VarSet &variables, const Row &row) {
  if (!undetermined_)
    return;
  for (auto [id, cell] : llvm::enumerate(row))
    reliability.arbitrary |= cell == undetermined_ && variables.contains(terms_.variableAt(id));
}

/// Rows that agree in all the other columns may or may not be equal.
void Evaluator::doubtDistinctness(const Solutions &rows) {
  llvm::SmallDenseSet<size_t> open;
  for (const Row &row : rows)
    for (auto [id, cell] : llvm::enumerate(row))
      if (cell == undetermined_)
        open.insert(id);
  if (open.empty())
    return;
  std::set<Row> seen;
  for (Row row : rows) {
    for (size_t id : open)
      row[id] = nullptr;
    reliability.arbitrary |= !seen.insert(std::move(row)).second;
  }
}

} // namespace sparql_tidy
