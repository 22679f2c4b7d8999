// What type of value an expression has, as far as the query and a schema tell.
#pragma once

#include "analysis/Context.h"
#include "schema/Schema.h"

namespace sparql_tidy::lint {

/// A set of types. Errors and unbound variables are left out of account.
using Types = uint8_t;

namespace types {
constexpr Types Resource = 1, Number = 2, Plain = 4, Tagged = 8, Boolean = 16, Date = 32;
/// Triple terms, and the literals of any other datatype.
constexpr Types Other = 64;
constexpr Types String = Plain | Tagged;
constexpr Types Any = 127;
} // namespace types

/// "a number", say; empty if the set is too mixed to have a name.
StringRef nameOfTypes(Types set);

/// Follows values through calls, BIND, VALUES, aliases, aggregates and subqueries.
class TypeFinder {
public:
  /// With a schema, the object of a property is taken to be in its range.
  TypeFinder(const Site &site, const schema::Schema *schema) : site_(site), schema_(schema) {}

  /// What an expression of the site may give. Never the empty set.
  Types of(const Expr *expression);

  /// The last triple whose range was used, if any.
  const TriplePattern *rangeUsed = nullptr;

private:
  /// `owner` is the pattern that has the expression.
  Types ofExpression(const Expr *expression, const Pattern *owner);
  Types ofCall(const Expr *call, const Pattern *owner);
  Types ofRead(Term variable, const Pattern *owner);
  Types inSelect(Term variable, const Pattern *select);
  Types inAnswers(Term variable, const Pattern *pattern);
  Types inJoin(Term variable, const Pattern *pattern, bool rightMayBeMissing);
  Types inTriples(Term variable, const Pattern *pattern);

  const Site &site_;
  const schema::Schema *schema_;
  /// Aliases that each read the one before twice would take exponential time.
  unsigned stepsLeft_ = 0;
};

} // namespace sparql_tidy::lint
