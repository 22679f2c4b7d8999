// Whether a change makes a query far more costly.
#pragma once

#include "jobs/review/Review.h"

namespace sparql_tidy {

/// The estimates, if the new version is expected to take ten times as long and at least 10 ms.
/// Nothing without a summary, or if a version cannot be estimated. A template is estimated by its
/// first reading.
std::optional<QueryChange::Cost> muchCostlier(StringRef before, const Settings &ofBefore,
                                              StringRef after, const Settings &ofAfter);

} // namespace sparql_tidy
