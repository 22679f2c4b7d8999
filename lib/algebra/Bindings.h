// Which variables a node binds, always and sometimes. Every guard and proof rests on these.
#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

/// Fills in the traits, height and variable sets of a node whose parts are complete.
void deriveBindings(Pattern &node);
void deriveVariables(Expr &node);

/// Variables that are bound whenever all `conditions` are true.
VarSet requiredBy(Conditions conditions);
/// Whether `expression` has a value in every solution that binds `bound`.
bool neverFails(const Expr *expression, const VarSet &bound);

VarSet anonymousVariables(ArrayRef<TriplePattern> triples);

} // namespace sparql_tidy
