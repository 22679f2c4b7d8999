// Taking joins, triples and conditions apart, and putting them together again.
#pragma once

#include "algebra/Algebra.h"
#include "analysis/Context.h"

namespace sparql_tidy::rewrite {

/// Whether the site is the top of a chain of joins, or of the part of one that has no barrier.
bool isWholeJoin(const Site &site);
/// Whether the site is evaluated with no variable bound yet, so that its own order decides the
/// plan.
bool startsPlan(const Site &site);
/// Where a branch of a UNION is written.
Span branchPlace(const Pattern *pattern, size_t index);
/// Skips null operands.
const Pattern *joinAll(ArrayRef<const Pattern *> operands, Algebra &algebra);

/// The smallest sets of triples that share no blank node with the rest, as masks.
std::vector<llvm::SmallBitVector> separableUnits(ArrayRef<TriplePattern> triples);
SmallVector<TriplePattern> selected(ArrayRef<TriplePattern> triples,
                                    const llvm::SmallBitVector &mask);

/// `conditions` with one conjunct replaced, or taken out if `replacement` is null.
SmallVector<const Expr *> replacing(Conditions conditions, const Expr *conjunct,
                                    const Expr *replacement, Algebra &algebra);
inline SmallVector<const Expr *> without(Conditions conditions, const Expr *conjunct,
                                         Algebra &algebra) {
  return replacing(conditions, conjunct, nullptr, algebra);
}

/// For a filter or an OPTIONAL: the pattern whose answers its conditions test. Null for other
/// nodes.
const Pattern *testedBy(const Pattern *pattern, Algebra &algebra);
/// Joins `operand` to `pattern` below its filters, if they cannot tell, and otherwise round them.
const Pattern *joinBelowFilters(const Pattern *pattern, const Pattern *operand, Algebra &algebra);
/// Whether no part of it may give other answers each time it runs, or depends on what ran before.
inline bool isStable(Traits traits) { return traits.isPure() && !traits.arbitrary; }

/// Rewrites an expression from the leaves up; `change` gives its argument back to keep it.
const Expr *transform(const Expr *expression, Algebra &algebra,
                      function_ref<const Expr *(const Expr *)> change);

/// Whether a pattern names a particular resource or value, which makes few answers likely.
bool isSelective(const Pattern *pattern);
bool isSelective(const TriplePattern &triple);

} // namespace sparql_tidy::rewrite
