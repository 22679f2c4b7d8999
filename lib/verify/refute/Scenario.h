#pragma once

#include "algebra/Pattern.h"
#include "support/Random.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace sparql_tidy::verify {

/// From a condition or the value of a BIND to what the other query has in its place.
using Rivals = DenseMap<const Expr *, const Expr *>;

/// One way for a query to have an answer: a branch of each UNION, and some of the optional parts.
/// Variables go by their names, whatever subquery hides them.
struct Scenario {
  /// Patterns, each with the graph that it is in.
  SmallVector<std::pair<const Pattern *, Term>> blocks;
  /// A row of each VALUES.
  SmallVector<std::pair<Term, Term>> fixed;
  /// BINDs and computed columns, in the order in which they run.
  SmallVector<Assignment> assignments;
  /// What should be true.
  SmallVector<const Expr *> conditions;
  /// What should have a value, and what should be a number.
  SmallVector<const Expr *> defined, numeric;
  /// What should give another result than its rival does; null if nothing should.
  const Rivals *rivals = nullptr;
};

using PatternSet = llvm::SmallPtrSet<const Pattern *, 16>;

/// The parts of `pattern` that no member of `others` has.
PatternSet partsOnlyOf(const Pattern *pattern, ArrayRef<const Pattern *> others);

/// An edited expression is known again by the variables that it reads and binds.
Rivals rivalsIn(const Pattern *pattern, ArrayRef<const Pattern *> others);

/// Mostly it goes through the `changed` parts, since a difference has to come from there.
Scenario pickScenario(const Pattern *pattern, Term graph, const PatternSet &changed,
                      Random &random);

} // namespace sparql_tidy::verify
