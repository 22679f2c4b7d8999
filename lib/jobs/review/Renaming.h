// Finding the variables that a change renamed.
#pragma once

#include "jobs/review/Clauses.h"

namespace sparql_tidy {

/// From old names to new ones, each with its `?`.
using VariableRenaming = std::map<std::string, std::string>;

/// The variables that are gone, where a new one stands in most of their places.
VariableRenaming findRenaming(const Outline &before, const Outline &after);
/// Changes all that is compared but the header, and nothing that is shown.
void applyRenaming(const VariableRenaming &renaming, Outline &outline);

} // namespace sparql_tidy
