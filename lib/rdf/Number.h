#pragma once

#include "rdf/Decimal.h"
#include "rdf/Term.h"

#include <compare>

namespace sparql_tidy {

/// The value of a numeric literal, with XPath's promotion rules.
struct Number {
  Datatype type = Datatype::Integer;
  /// For integers and decimals.
  Decimal exact = {};
  /// For floats and doubles.
  double approximate = 0;

  /// Nothing if the term is not numeric or is ill-typed.
  static std::optional<Number> of(Term term);
  static std::optional<Number> parse(StringRef lexical, Datatype type);

  bool isExact() const { return type <= Datatype::Decimal; }
  bool isNaN() const { return approximate != approximate; }
  bool isZero() const { return isExact() ? exact.sign() == 0 : approximate == 0; }
  /// A cast. NaN and the infinities have no exact value.
  std::optional<Number> as(Datatype target) const;
  /// In canonical form.
  Term toTerm(TermTable &terms) const;
  /// As a cast to xsd:string writes it.
  std::string str() const;
};

std::partial_ordering compareNumbers(const Number &a, const Number &b);

/// `operation` is one of + - * /. Nothing for an exact division by zero.
std::optional<Number> calculate(char operation, const Number &a, const Number &b);

} // namespace sparql_tidy
