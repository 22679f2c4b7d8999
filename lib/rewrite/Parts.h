// Taking joins, triples and conditions apart, and putting them together again.
#pragma once

#include "algebra/Algebra.h"
#include "analysis/Context.h"

namespace sparql_tidy::rewrite {

/// Whether the site is the top of a chain of joins, or of the part of one that has no barrier.
bool isWholeJoin(const Site &site);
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

/// Whether a pattern names a particular resource or value, which makes few answers likely.
bool isSelective(const Pattern *pattern);
bool isSelective(const TriplePattern &triple);

} // namespace sparql_tidy::rewrite
