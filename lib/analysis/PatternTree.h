// Constraint pattern trees (Kaminski and Kostylev, Definition 6).
#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

struct PatternTree {
  /// A top-level filter on optional variables: it has only `conditions`.
  bool special = false;
  std::vector<TriplePattern> triples;
  std::vector<const Expr *> conditions;
  /// Operators outside the papers' grammar.
  std::vector<const Pattern *> leaves;
  VarSet variables;
  /// The OPTIONAL that it stands for; null for a root or a special node.
  const Pattern *optional = nullptr;
  /// In order of priority.
  std::vector<PatternTree> children;
};

/// One tree for each top-level UNION branch. They mean what `pattern` means if it is weakly
/// well-designed.
std::vector<PatternTree> patternForest(const Pattern *pattern);

} // namespace sparql_tidy
