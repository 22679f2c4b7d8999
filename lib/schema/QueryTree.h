// Well-designed queries, as certain answers are defined for them.
#pragma once

#include "algebra/Query.h"
#include "schema/Conjunctive.h"

namespace sparql_tidy::schema {

struct QueryTree {
  std::vector<Triple> atoms;
  /// They hold only of terms that the data has.
  std::vector<const Expr *> conditions;
  std::vector<QueryTree> children;
};

/// One tree for each branch of the query's UNION; an error says what it has that is not allowed.
Expected<std::vector<QueryTree>> treesOf(const Operation &operation, Algebra &algebra);

} // namespace sparql_tidy::schema
