#pragma once

#include "schema/QueryTree.h"
#include "schema/Rewriting.h"

namespace sparql_tidy::schema {

/// The inside of a WHERE clause whose distinct answers for `selected`, on consistent data and with
/// no reasoner, are the certain answers of `trees`. An error says why there is none.
Expected<std::string> expandTrees(ArrayRef<QueryTree> trees, const VarSet &selected, Ql &ql,
                                  ArrayRef<Prefix> prefixes, Algebra &algebra, Budget &budget);

} // namespace sparql_tidy::schema
