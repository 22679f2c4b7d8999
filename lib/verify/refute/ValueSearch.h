#pragma once

#include "rdf/Calculator.h"
#include "support/Budget.h"
#include "verify/refute/Scenario.h"

namespace sparql_tidy::verify {

using Valuation = DenseMap<Term, Term>;

/// Changes `values`, one variable at a time, so that more of what `scenario` asks for is true; then
/// adds the values of its assignments. The variables `resources` stay IRIs. It is only a guess,
/// which the evaluator has to confirm.
void fitValues(const Scenario &scenario, const VarSet &resources, Valuation &values,
               Calculator &calculator, Random &random, Budget &budget);

} // namespace sparql_tidy::verify
