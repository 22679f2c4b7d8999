#pragma once

#include "rdf/Function.h"
#include "rdf/Regex.h"

namespace sparql_tidy {

/// Applies the functions that depend on their arguments alone.
class Calculator {
public:
  explicit Calculator(TermTable &terms) : terms_(terms) {}

  /// Null is an error, as a result and as an argument. `Iri` takes the base as a second argument.
  /// Aggregates, extensions, NOW and the fresh-value functions give an error.
  Term apply(Function function, ArrayRef<Term> arguments);
  /// The steps of a budget that long terms and backtracking add to the last call.
  uint64_t costOf(ArrayRef<Term> arguments, Term result) const;
  /// Whether the last call gave an error only because it was too much work.
  bool gaveUp() const { return effort_.gaveUp; }
  TermTable &terms() { return terms_; }

private:
  Term truth(std::optional<bool> value) { return value ? terms_.boolean(*value) : nullptr; }
  Term applyLenient(Function function, ArrayRef<Term> arguments);
  Term compare(Function function, Term a, Term b);
  Term applyToTerms(Function function, ArrayRef<Term> arguments);
  Term applyToNumbers(Function function, ArrayRef<Term> arguments);
  Term applyToDate(Function function, Term argument);
  Term applyToString(Function function, ArrayRef<Term> arguments);
  Term applyToStringPair(Function function, Term text, Term part);
  Term applyRegex(Function function, ArrayRef<Term> arguments);
  Term substring(ArrayRef<Term> arguments);
  Term concatenate(ArrayRef<Term> arguments);
  Term cast(Function function, Term argument);

  TermTable &terms_;
  DenseMap<std::pair<Term, Term>, std::optional<Regex>> regexes_;
  Regex::Effort effort_;
};

/// Whether every conforming engine has to give `result`, which `Calculator` gave. It need not
/// where an engine may turn a type error into a value, choose a precision or lexical form, or is
/// known to read the standard differently.
bool isSafeToFold(Function function, ArrayRef<Term> arguments, Term result);

/// Whether widely used engines are known to give something other than `result`.
bool isDisputed(Function function, ArrayRef<Term> arguments, Term result);

bool isLanguageTag(StringRef tag);
bool languageMatches(StringRef tag, StringRef range);

} // namespace sparql_tidy
