// What terms mean when they are compared. An empty result is SPARQL's type error.
#pragma once

#include "rdf/Term.h"

#include <compare>

namespace sparql_tidy {

/// The literals that the ordering operators can compare with each other.
enum class ValueSpace : uint8_t { Number, String, Boolean, DateTime, Date, None };

/// `None` also for ill-typed literals.
ValueSpace valueSpaceOf(Term term);
/// A literal of a datatype with operators whose lexical form is not in that datatype.
bool isIllTyped(Term term);

std::optional<bool> booleanValue(Term term);
std::optional<bool> effectiveBooleanValue(Term term);
/// `=`. Literals known to have different values are unequal, as SPARQL 1.2 has it.
std::optional<bool> valuesEqual(Term a, Term b);
/// For `<` and its kin; unordered if a number is NaN.
std::optional<std::partial_ordering> compareValues(Term a, Term b);
/// The order of ORDER BY, made total. Terms with one value are equivalent.
std::weak_ordering sortOrder(Term a, Term b);

} // namespace sparql_tidy
