// What several checks need to know of the clauses round a pattern.
#pragma once

#include "lint/Linter.h"

namespace sparql_tidy::lint {

/// The nearest query or subquery above `site`; null for the root.
const Site *enclosingSelect(const Site &site);

/// The first read in `expression` of each variable that has no one value in a group of `select`.
SmallVector<const Expr *, 2> ungroupedReads(const Expr *expression, const Pattern *select);
/// The column of `selection` that is an aggregate of just `variable`, if exactly one is.
const Assignment *onlyAggregateOf(Term variable, const Selection &selection);

/// The namespace of `prefix`, whether the query, its file or the dialect declares it.
std::optional<StringRef> namespaceInForce(StringRef prefix, const Linter &linter);

} // namespace sparql_tidy::lint
