#pragma once

#include "jobs/compare/Fillings.h"

namespace sparql_tidy {

/// The names of the variables whose values both versions compute with, and that neither binds.
std::vector<std::string> likelyParameters(QueryVersion before, QueryVersion after);

} // namespace sparql_tidy
