#pragma once

#include "embedded/EmbeddedQuery.h"
#include "jobs/compare/Fillings.h"

namespace sparql_tidy {

/// The names of the variables whose values both versions compute with, and that neither binds.
/// With `includesOneSided`, it is enough that a filter or a BIND of one version reads them.
std::vector<std::string> likelyParameters(QueryVersion before, QueryVersion after,
                                          bool includesOneSided);

/// The variables that either version has, and that its file may or may not bind for it.
std::vector<std::string> doubtfulParameters(const EmbeddedQuery &before,
                                            const EmbeddedQuery &after);

} // namespace sparql_tidy
