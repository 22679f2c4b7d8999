#pragma once

#include "jobs/why/Prober.h"

namespace sparql_tidy::why {

/// A probe as a query on the dataset of `operation`, with every IRI in full. With columns it
/// selects them. Without, it is an ASK if the limit is 1, and otherwise it selects one count.
std::string textOf(const Probe &probe, const Operation &operation, Algebra &algebra);

} // namespace sparql_tidy::why
