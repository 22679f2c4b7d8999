#include "rdf/Calculator.h"
#include "rdf/Iri.h"
#include "rdf/Number.h"
#include "rdf/Value.h"

namespace sparql_tidy {

/// An integer in canonical form that fits 64 bits.
static bool isPlainInteger(Term term) {
  int64_t value = 0;
  return term && term->datatype.ends_with("#integer") && term->type == Datatype::Integer &&
         !term->text.getAsInteger(10, value) && std::to_string(value) == term->text;
}

/// Stores keep numbers, booleans and dates by value and fold the case of language tags, so only
/// these terms have one spelling everywhere.
static bool hasStableSpelling(Term term) {
  return (term->isIri() && isAbsoluteIri(term->text)) || term->type == Datatype::String ||
         isPlainInteger(term) ||
         (term->type == Datatype::LangString && !term->language.contains('-') &&
          !term->hadCapitalTag) ||
         (term->type == Datatype::Boolean && (term->text == "true" || term->text == "false"));
}

static bool isPortableComparison(Function function, Term a, Term b, Term result) {
  if ((kindOf(a) | kindOf(b)) & kinds::Resource)
    return function == Function::Equal || function == Function::NotEqual;
  ValueSpace space = valueSpaceOf(a);
  if (!result || space != valueSpaceOf(b) || space >= ValueSpace::Date)
    return false;
  if (auto x = Number::of(a), y = Number::of(b); x && y) {
    constexpr size_t RequiredDigits = 16;
    bool zeros = x->isZero() && y->isZero() && !(x->isExact() && y->isExact());
    return !x->isNaN() && !y->isNaN() && !zeros &&
           std::max(a->text.size(), b->text.size()) <= RequiredDigits;
  }
  if (space == ValueSpace::Boolean)
    return function == Function::Equal || function == Function::NotEqual;
  // UTF-16 engines order characters beyond the basic plane differently.
  return llvm::isASCII(a->text) || llvm::isASCII(b->text);
}

bool isDisputed(Function function, ArrayRef<Term> arguments, Term result) {
  auto isOdd = [](Term term) {
    return term && (isIllTyped(term) || (term->hasNumericType() && term->text == "NaN"));
  };
  auto isText = [](Term term) { return term && term->isString(); };
  if (llvm::any_of(arguments, isOdd))
    return true;
  switch (function) {
  case Function::Not:
  case Function::And:
  case Function::Or:
    return llvm::any_of(arguments, [](Term t) { return t && t->type == Datatype::LangString; });
  case Function::If: return arguments[0] && arguments[0]->type == Datatype::LangString;
  case Function::In:
  case Function::NotIn: return arguments.size() == 1 && !arguments[0];
  case Function::Add: return llvm::all_of(arguments, isText);
  case Function::Str:
    return arguments[0] &&
           (arguments[0]->isBlank() || (arguments[0]->isIri() && !hasStableSpelling(arguments[0])));
  default: break;
  }
  if (!isComparison(function) || !arguments[0] || !arguments[1] ||
      isPortable(function, arguments, result))
    return false;
  // They agree on not ordering a resource, or a number and a string.
  Term a = arguments[0];
  Term b = arguments[1];
  bool areUnrelated =
      ((kindOf(a) | kindOf(b)) & kinds::Resource) || a->hasNumericType() != b->hasNumericType();
  return a == b || (!areUnrelated && !(result && a->type == Datatype::LangString));
}

bool isPortable(Function function, ArrayRef<Term> arguments, Term result) {
  const FunctionInfo &info = infoOf(function);
  if (info.is(FunctionInfo::Lenient | FunctionInfo::Fresh) || function == Function::Now)
    return false;
  if (llvm::is_contained(arguments, nullptr))
    return true;
  if (isComparison(function))
    return isPortableComparison(function, arguments[0], arguments[1], result);
  if (function == Function::Divide)
    return !result && llvm::all_of(arguments, isPlainInteger);
  if (!result || !llvm::all_of(arguments, hasStableSpelling) || !hasStableSpelling(result))
    return false;
  // Only some engines trim a string before they cast it.
  if (info.is(FunctionInfo::Cast) && arguments[0]->text.trim() != arguments[0]->text)
    return false;
  switch (function) {
  case Function::Regex: return arguments.size() == 2 && asPlainPattern(arguments[1]->text);
  case Function::Datatype: return arguments[0]->type != Datatype::LangString;
  case Function::LangMatches: return !arguments[1]->text.empty();
  case Function::Iri:
  case Function::Replace:
  case Function::Substr:
  case Function::StrDt: return false;
  default: return llvm::all_of(arguments, [](Term term) { return llvm::isASCII(term->text); });
  }
}

} // namespace sparql_tidy
