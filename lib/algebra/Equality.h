#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

bool samePath(const Path *a, const Path *b);
bool sameTriple(const TriplePattern &a, const TriplePattern &b);
bool sameExpression(const Expr *a, const Expr *b);
/// Whether two selections do the same after their WHERE clauses.
bool sameSelection(const Selection &a, const Selection &b);

/// Whether two operators do the same to their children.
bool sameOperation(const Pattern *a, const Pattern *b);

/// Whether two patterns are the same but for what text cannot tell apart: the names of blank nodes,
/// how joins are bracketed, and the order of the filters of a group.
bool samePattern(const Pattern *a, const Pattern *b);

} // namespace sparql_tidy
