#pragma once

#include "jobs/compare/Compare.h"

namespace sparql_tidy {

/// The witness and both results.
void writeCounterexample(raw_ostream &out, const Comparison &comparison, StringRef left,
                         StringRef right);

} // namespace sparql_tidy
