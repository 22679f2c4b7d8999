#pragma once

#include "algebra/Algebra.h"

namespace sparql_tidy {

using Substitution = llvm::SmallDenseMap<Term, Term, 4>;

/// Replaces variables, all at once, wherever they are visible: not where a subquery hides them.
/// Null if the result would not be SPARQL, as with a constant in place of the target of a BIND.
const Pattern *substitute(const Pattern *pattern, const Substitution &map, Algebra &algebra);
const Expr *substitute(const Expr *expression, const Substitution &map, Algebra &algebra);
Term substitute(Term term, const Substitution &map, TermTable &terms);

} // namespace sparql_tidy
