// Values that the data does not decide, when the evaluator is to mark them and not to choose them.
#include "algebra/InternalNames.h"
#include "eval/Evaluator.h"
#include "eval/FreshValues.h"
#include "eval/Labels.h"
#include "rdf/Value.h"

#include <set>

namespace sparql_tidy {

/// To a type beyond the seven of the standard, such as xsd:int. Null unless all engines that have
/// the cast must agree on it.
static Term castByName(Term value, Term datatype, Calculator &calculator) {
  TermTable &terms = calculator.terms();
  Datatype type = terms.literal("", datatype->text)->type;
  if (type == Datatype::Integer)
    value = calculator.apply(Function::ToInteger, value);
  else if (type != Datatype::Date || (value->type != type && value->type != Datatype::String))
    return nullptr;
  Term result = value ? terms.literal(value->text, datatype->text) : nullptr;
  return result && !isIllTyped(result) ? result : nullptr;
}

Term Evaluator::undeterminedValue(const Expr *expression, const Subject &subject) {
  if (expression->is(Function::Now))
    return now_;
  if (expression->is(Function::Uuid))
    return terms_.iri("urn:uuid:", numberedUuid(++uuids));
  if (expression->is(Function::StrUuid))
    return terms_.string(numberedUuid(++uuids));
  if (!expression->is(Function::Extension) || !expression->term || expression->traits.impure)
    return undetermined_;
  SmallVector<Term, 3> arguments;
  for (const Expr *argument : expression->arguments)
    arguments.push_back(value(argument, subject));
  if (arguments.empty() || hangsOnUndetermined(Function::Extension, arguments))
    return undetermined_;
  if (!arguments[0])
    return nullptr;
  std::optional<Term> result;
  if (expression->term->text == LabelFunction)
    result = labelOf(arguments[0], arguments[1], arguments[2]->text, dataset_.defaultGraph, terms_);
  else if (Term cast = castByName(arguments[0], expression->term, calculator_))
    result = cast;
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
