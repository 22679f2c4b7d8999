#include "rdf/Calculator.h"

#include "rdf/DateTime.h"
#include "rdf/Iri.h"
#include "rdf/Number.h"
#include "rdf/Value.h"
#include "support/Limits.h"

#include <cmath>

namespace sparql_tidy {

uint64_t Calculator::costOf(ArrayRef<Term> arguments, Term result) const {
  uint64_t steps = effort_.steps;
  for (Term term : llvm::concat<const Term>(arguments, ArrayRef(result)))
    if (uint64_t length = term && term->isLiteral() ? term->text.size() / 16 : 0)
      steps += term->hasNumericType() ? 4 * length * std::min<uint64_t>(length, limits::Digits / 16)
                                      : length;
  return steps;
}

Term Calculator::apply(Function function, ArrayRef<Term> arguments) {
  effort_ = {};
  const FunctionInfo &info = infoOf(function);
  if (info.is(FunctionInfo::Lenient))
    return applyLenient(function, arguments);
  if (llvm::is_contained(arguments, nullptr) || info.is(FunctionInfo::Fresh))
    return nullptr;
  if (isComparison(function))
    return compare(function, arguments[0], arguments[1]);
  if (info.is(FunctionInfo::Cast))
    return cast(function, arguments[0]);
  if (function == Function::Not) {
    std::optional<bool> value = effectiveBooleanValue(arguments[0]);
    return value ? truth(!*value) : nullptr;
  }
  if (info.is(FunctionInfo::Infix | FunctionInfo::Unary) ||
      (function >= Function::Abs && function <= Function::Floor))
    return applyToNumbers(function, arguments);
  if (function >= Function::Year && function <= Function::Tz)
    return applyToDate(function, arguments[0]);
  if (function >= Function::StrLen && function <= Function::Sha512)
    return applyToString(function, arguments);
  return applyToTerms(function, arguments);
}

/// Three-valued "does any item have the value `decisive`?".
static std::optional<bool> anyIs(bool decisive, ArrayRef<Term> items,
                                 function_ref<std::optional<bool>(Term)> valueOf) {
  std::optional<bool> found = false;
  for (Term item : items) {
    std::optional<bool> value = valueOf(item);
    if (value == decisive)
      return true;
    if (!value)
      found.reset();
  }
  return found;
}

Term Calculator::applyLenient(Function function, ArrayRef<Term> arguments) {
  switch (function) {
  case Function::Or:
  case Function::And: {
    bool decisive = function == Function::Or;
    std::optional<bool> found = anyIs(decisive, arguments, effectiveBooleanValue);
    return found ? truth(*found == decisive) : nullptr;
  }
  case Function::In:
  case Function::NotIn: {
    std::optional<bool> found = anyIs(/*decisive=*/true, arguments.drop_front(), [&](Term item) {
      return item && arguments[0] ? valuesEqual(arguments[0], item) : std::nullopt;
    });
    return found ? truth(*found == (function == Function::In)) : nullptr;
  }
  case Function::Bound: return truth(arguments[0] != nullptr);
  case Function::If: {
    std::optional<bool> condition = effectiveBooleanValue(arguments[0]);
    return condition ? arguments[*condition ? 1 : 2] : nullptr;
  }
  case Function::Coalesce: {
    const Term *first = llvm::find_if(arguments, [](Term term) { return term != nullptr; });
    return first == arguments.end() ? nullptr : *first;
  }
  default: return nullptr;
  }
}

Term Calculator::compare(Function function, Term a, Term b) {
  if (function == Function::Equal || function == Function::NotEqual) {
    std::optional<bool> equal = valuesEqual(a, b);
    return equal ? truth(*equal == (function == Function::Equal)) : nullptr;
  }
  std::optional<std::partial_ordering> order = compareValues(a, b);
  if (!order)
    return nullptr;
  switch (function) {
  case Function::Less: return truth(*order < 0);
  case Function::Greater: return truth(*order > 0);
  case Function::LessOrEqual: return truth(*order <= 0);
  default: return truth(*order >= 0);
  }
}

Term Calculator::applyToTerms(Function function, ArrayRef<Term> arguments) {
  if (arguments.empty())
    return nullptr;
  Term first = arguments[0];
  auto isSimple = [](Term term) { return term->type == Datatype::String; };
  auto [language, direction] = first->language.split("--");
  switch (function) {
  case Function::SameTerm: return truth(first == arguments[1]);
  case Function::IsIri: return truth(first->isIri());
  case Function::IsBlank: return truth(first->isBlank());
  case Function::IsLiteral: return truth(first->isLiteral());
  case Function::IsTriple: return truth(first->isTriple());
  case Function::IsNumeric: return truth(Number::of(first).has_value());
  case Function::HasLang: return truth(!language.empty());
  case Function::HasLangDir: return truth(!direction.empty());
  case Function::Str:
    return first->isIri() || first->isLiteral() ? terms_.string(first->text) : nullptr;
  case Function::Lang: return first->isLiteral() ? terms_.string(language) : nullptr;
  case Function::LangDir: return first->isLiteral() ? terms_.string(direction) : nullptr;
  case Function::Datatype: return first->isLiteral() ? terms_.iri(first->datatype) : nullptr;
  case Function::Iri:
    if (!isSimple(first))
      return first->isIri() ? first : nullptr;
    return terms_.iri(resolveIri(arguments.size() > 1 ? arguments[1]->text : "", first->text));
  case Function::StrDt:
    return isSimple(first) && arguments[1]->isIri()
               ? terms_.literal(first->text, arguments[1]->text)
               : nullptr;
  case Function::StrLang:
  case Function::StrLangDir:
    if (!llvm::all_of(arguments, isSimple) || !isLanguageTag(arguments[1]->text))
      return nullptr;
    if (function == Function::StrLang)
      return terms_.string(first->text, arguments[1]->text);
    if (arguments[2]->text != "ltr" && arguments[2]->text != "rtl")
      return nullptr;
    return terms_.string(first->text, (arguments[1]->text + "--" + arguments[2]->text).str());
  case Function::Triple:
    return (kindOf(first) & kinds::Resource) && arguments[1]->isIri()
               ? terms_.triple(first, arguments[1], arguments[2])
               : nullptr;
  case Function::Subject: return first->parts[0];
  case Function::Predicate: return first->parts[1];
  case Function::Object: return first->parts[2];
  default: return nullptr;
  }
}

Term Calculator::applyToNumbers(Function function, ArrayRef<Term> arguments) {
  std::optional<Number> first = Number::of(arguments[0]);
  if (!first)
    return nullptr;
  if (arguments.size() == 2) {
    std::optional<Number> second = Number::of(arguments[1]);
    std::optional<Number> result =
        second ? calculate(infoOf(function).name[0], *first, *second) : std::nullopt;
    return result ? result->toTerm(terms_) : nullptr;
  }
  auto with = [&](const Decimal &exact, double approximate) {
    return Number{first->type, exact, approximate}.toTerm(terms_);
  };
  const Decimal &exact = first->exact;
  double value = first->approximate;
  switch (function) {
  case Function::Negate: return with(-exact, -value);
  case Function::Abs: return with(exact.sign() < 0 ? -exact : exact, std::abs(value));
  case Function::Floor: return with(exact.floor(), std::floor(value));
  case Function::Ceil: return with(-(-exact).floor(), std::ceil(value));
  case Function::Round:
    return with((exact + Decimal::exactly(0.5)).floor(),
                value - std::floor(value) < 0.5 ? std::floor(value) : std::ceil(value));
  default: return with(exact, value);
  }
}

static std::string durationOf(int minutes) {
  if (minutes == 0)
    return "PT0S";
  int size = std::abs(minutes);
  return (minutes < 0 ? "-PT" : "PT") + (size >= 60 ? std::to_string(size / 60) + "H" : "") +
         (size % 60 ? std::to_string(size % 60) + "M" : "");
}

Term Calculator::applyToDate(Function function, Term argument) {
  std::optional<DateTime> value = DateTime::of(argument);
  if (!value)
    return nullptr;
  switch (function) {
  case Function::Year: return terms_.integer(value->year);
  case Function::Month: return terms_.integer(value->month);
  case Function::Day: return terms_.integer(value->day);
  case Function::Hours: return terms_.integer(value->hour);
  case Function::Minutes: return terms_.integer(value->minute);
  case Function::Seconds: return Number{Datatype::Decimal, value->second}.toTerm(terms_);
  case Function::Tz: return terms_.string(value->zone);
  default:
    return value->offset
               ? terms_.literal(durationOf(*value->offset), XsdNamespace.str() + "dayTimeDuration")
               : nullptr;
  }
}

Term Calculator::cast(Function function, Term argument) {
  ValueSpace space = valueSpaceOf(argument);
  std::optional<Number> number = Number::of(argument);
  std::optional<bool> boolean = booleanValue(argument);
  if (function == Function::ToString) {
    if (number || boolean)
      return terms_.string(number ? number->str() : terms_.boolean(*boolean)->text.str());
    return argument->isIri() || argument->isLiteral() ? terms_.string(argument->text) : nullptr;
  }
  StringRef text = argument->text.trim(" \t\r\n");
  if (function == Function::ToDateTime) {
    bool castable = space == ValueSpace::String || space == ValueSpace::DateTime;
    return castable && DateTime::parse(text, Datatype::DateTime)
               ? terms_.literal(text, Datatype::DateTime)
               : nullptr;
  }
  if (function == Function::ToBoolean)
    return truth(space == ValueSpace::String ? booleanValue(terms_.literal(text, Datatype::Boolean))
                                             : effectiveBooleanValue(argument));
  auto target =
      static_cast<Datatype>(static_cast<int>(function) - static_cast<int>(Function::ToInteger));
  if (space == ValueSpace::String)
    number = Number::parse(text, target);
  else if (boolean)
    number = Number{Datatype::Integer, Decimal(*boolean ? 1 : 0)};
  number = number ? number->as(target) : std::nullopt;
  return number ? number->toTerm(terms_) : nullptr;
}

} // namespace sparql_tidy
