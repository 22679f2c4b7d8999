#pragma once

#include "algebra/Algebra.h"
#include "verify/QueryRelation.h"

namespace sparql_tidy::verify {

/// `pattern`, with each part that `model` has too replaced by that of `model`. The verifier leaves
/// shared parts unopened.
const Pattern *withPartsOf(const Pattern *model, const Pattern *pattern, Algebra &algebra);

/// Whether the answers of the SELECT `pattern` on a dataset stand in `relation` to those on each
/// larger one.
bool growsWithData(const Pattern *pattern, QueryRelation relation, const TermTable &terms);

} // namespace sparql_tidy::verify
