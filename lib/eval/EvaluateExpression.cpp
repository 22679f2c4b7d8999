// Expressions and aggregates.
#include "analysis/Correlation.h"
#include "eval/Evaluator.h"
#include "rdf/Extensions.h"
#include "rdf/Number.h"
#include "rdf/Value.h"
#include "support/Limits.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Support/SaveAndRestore.h>

#include <set>

namespace sparql_tidy {

Term Evaluator::value(const Expr *expression, const Subject &subject, Use use) {
  if (expression->kind != Expr::Call)
    return expression->pattern ? exists(expression, subject.row)
                               : known(expression->term, subject.row);
  if (!budget_.spend(1 + expression->arguments.size()))
    return nullptr;
  Function function = expression->function;
  if (function == Function::Extension || function == Function::Now ||
      infoOf(function).is(FunctionInfo::Fresh))
    return freshValue(expression, subject);
  if (expression->isAggregate())
    return aggregate(expression, subject.group);
  bool isConnective = function == Function::And || function == Function::Or;
  SmallVector<Term, 4> arguments;
  for (const Expr *argument : expression->arguments)
    arguments.push_back(value(argument, subject, isConnective ? use : Use::Value));
  if (hangsOnUndetermined(function, arguments))
    return undetermined_;
  if (function == Function::Iri)
    arguments.push_back(expression->term);
  Term result = calculator_.apply(function, arguments);
  budget_.spend(calculator_.costOf(arguments, result));
  reliability.arbitrary |= calculator_.gaveUp();
  reliability.disputed |= isDisputed(function, arguments, result);
  reliability.extended |= isExtendedByEngines(function, arguments, result) &&
                          !(use == Use::Truth && isUnequalOnEngines(function, arguments));
  return result;
}

Term Evaluator::exists(const Expr *expression, const Row &row) {
  const Pattern *pattern = expression->pattern;
  VarSet bound;
  for (Term variable : expression->variables.in(terms_))
    if (row[variable->id])
      bound.insert(variable);
  const Pattern *body = pattern->kind == Pattern::Filter ? pattern->child() : pattern;
  reliability.arbitrary |= !isJoinLike(body, bound);
  llvm::SaveAndRestore asConstants(substituted_, substituted_ | bound);
  return terms_.boolean(!evaluate(pattern, row).empty());
}

Term Evaluator::freshValue(const Expr *expression, const Subject &subject) {
  if (undetermined_)
    return undeterminedValue(expression, subject);
  reliability.arbitrary = true;
  switch (expression->function) {
  case Function::Now: return now_;
  case Function::Rand:
    return Number{Datatype::Double, {}, random_.below(1U << 30) / double{1U << 30}}.toTerm(terms_);
  case Function::Uuid:
  case Function::StrUuid: {
    std::string text = "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx";
    for (char &c : text)
      c = c == 'x' ? "0123456789abcdef"[random_.below(16)] : c;
    return expression->is(Function::Uuid) ? terms_.iri("urn:uuid:", text) : terms_.string(text);
  }
  case Function::Bnode: {
    if (expression->arguments.empty())
      return terms_.freshBlank();
    Term label = value(expression->arguments[0], subject);
    if (!label || label->type != Datatype::String)
      return nullptr;
    Term &node = labelledNodes_[label];
    return node = node ? node : terms_.freshBlank();
  }
  default: return nullptr;
  }
}

Term Evaluator::aggregate(const Expr *expression, ArrayRef<const Row *> group) {
  if (expression->arguments.empty()) {
    auto isOpen = [&](const Row *row) { return llvm::is_contained(*row, undetermined_); };
    if (undetermined_ && expression->distinct && llvm::any_of(group, isOpen))
      return undetermined_;
    std::set<Row> different;
    for (const Row *row : expression->distinct ? group : ArrayRef<const Row *>())
      different.insert(*row);
    return terms_.integer(
        static_cast<int64_t>(expression->distinct ? different.size() : group.size()));
  }
  std::vector<Term> values;
  llvm::SmallDenseSet<Term> seen;
  for (const Row *row : group)
    if (Term term = value(expression->arguments[0], {*row});
        seen.insert(term).second || !expression->distinct)
      values.push_back(term);
  if (hangsOnUndetermined(expression->function, values))
    return undetermined_;
  if (expression->is(Function::Count))
    return terms_.integer(static_cast<int64_t>(values.size() - llvm::count(values, nullptr)));
  bool hasChoice = expression->is(Function::Sample) || expression->is(Function::GroupConcat);
  if (undetermined_ && hasChoice && seen.size() > 1)
    return undetermined_;
  reliability.arbitrary |= hasChoice && seen.size() > 1;
  // Engines differ on whether an unbound value is skipped or spoils the aggregate.
  reliability.disputed |= seen.contains(nullptr);
  return fold(expression, values);
}

Term Evaluator::fold(const Expr *expression, ArrayRef<Term> values) {
  Term result = nullptr;
  switch (Function function = expression->function) {
  case Function::Sum:
  case Function::Avg:
    result = terms_.integer(0);
    for (Term term : values) {
      Term sum = calculator_.apply(Function::Add, {result, term});
      reliability.extended |= isExtendedByEngines(Function::Add, {result, term}, sum);
      result = sum;
    }
    if (function == Function::Sum || values.empty())
      return result;
    return calculator_.apply(Function::Divide,
                             {result, terms_.integer(static_cast<int64_t>(values.size()))});
  case Function::GroupConcat: {
    std::string text;
    for (auto [index, term] : llvm::enumerate(values)) {
      if (!calculator_.apply(Function::Str, term) || text.size() > limits::StringBytes)
        return nullptr;
      text += ((index > 0 ? expression->term->text : "") + term->text).str();
    }
    return terms_.string(text);
  }
  default:
    for (Term term : llvm::make_filter_range(values, [](Term term) { return term != nullptr; })) {
      std::weak_ordering order =
          function == Function::Max ? sortOrder(result, term) : sortOrder(term, result);
      reliability.arbitrary |= result && result != term && result->kind == term->kind &&
                               !term->isIri() && (order == 0 || !compareValues(result, term));
      if (!result || (order < 0 && function != Function::Sample))
        result = term;
    }
    return result;
  }
}

} // namespace sparql_tidy
