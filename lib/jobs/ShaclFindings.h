// What SHACL asks of the queries in a shapes graph, beyond what SPARQL does.
#pragma once

#include "config/Settings.h"
#include "embedded/EmbeddedQuery.h"
#include "support/Diagnostic.h"

namespace sparql_tidy {

/// Adds to `found`, the findings of a query that has `shacl`. `settings` are those of the file.
void addShaclFindings(const EmbeddedQuery &query, const Settings &settings, Diagnostics &found);

} // namespace sparql_tidy
