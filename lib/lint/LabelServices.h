// Calls of Wikidata's label service, as the checks see them.
#pragma once

#include "algebra/Query.h"

namespace sparql_tidy::lint {

bool isLabelService(const Pattern *pattern);
/// Whether the call has only parameters. It then binds the plain columns of its SELECT clause that
/// are named like ?xLabel; otherwise it binds just what its own triples list.
bool isAutomatic(const Pattern *service);
/// The objects of the triples that the call lists.
VarSet listedLabels(const Pattern *service);

} // namespace sparql_tidy::lint
