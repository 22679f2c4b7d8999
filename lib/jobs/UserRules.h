#pragma once

#include "jobs/compare/Compare.h"

namespace sparql_tidy {

/// Compiles rewrite rules from their YAML files. An error names the file, the line and the cause.
Expected<std::shared_ptr<const UserRules>> loadUserRules(ArrayRef<NamedText> files);

/// How a rule fared on generated queries.
struct RuleTrial {
  std::string rule;
  /// The queries that it applied to.
  size_t proved = 0, undecided = 0;
  /// If it changed the answers of a query: that query, what it became, and the evidence.
  std::string before = {}, after = {};
  std::optional<Comparison> counterexample = {};
};

/// Tries each of the user's rules of `settings` on `instances` queries of its own shape.
std::vector<RuleTrial> tryUserRules(const Settings &settings, size_t instances);

} // namespace sparql_tidy
