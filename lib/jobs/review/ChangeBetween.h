#pragma once

#include "jobs/review/Review.h"

namespace sparql_tidy {

/// What became of one query. `settings` are those of its file.
QueryChange changeBetween(const EmbeddedQuery &before, const EmbeddedQuery &after,
                          const Settings &settings);

} // namespace sparql_tidy
