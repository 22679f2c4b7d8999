#pragma once

#include "jobs/compare/Compare.h"
#include "verify/Compare.h"

namespace sparql_tidy {

/// `verdict` as text, in the prefixes of the two queries.
Comparison comparisonOf(const verify::Verdict &verdict, CompareOptions::Relation relation,
                        const Query &left, const Query &right);

} // namespace sparql_tidy
