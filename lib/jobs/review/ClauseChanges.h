// Pairing the clauses of two versions of a query.
#pragma once

#include "jobs/review/Clauses.h"

namespace sparql_tidy {

struct ClauseChange {
  /// Null for a clause that was added, and for one that was dropped.
  const Clause *before, *after;
  /// The clause is the same, and its scopes are not.
  bool isMove = false;

  const Clause &clause() const { return after ? *after : *before; }
};

/// Ordered by the sort of clause. The order of the clauses themselves does not count.
std::vector<ClauseChange> changesBetween(ArrayRef<Clause> before, ArrayRef<Clause> after);

/// Two clauses that stay as they are, but now share a block that they did not share, or the
/// reverse.
struct Regrouping {
  const Clause *first, *second;
  bool areTogether;
};
/// At most one for each block.
std::vector<Regrouping> regroupingsBetween(ArrayRef<Clause> before, ArrayRef<Clause> after);

/// Equal for clauses with the same scopes.
std::string scopeKeyOf(const Clause &clause);

} // namespace sparql_tidy
