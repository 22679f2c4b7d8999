#pragma once

#include "catalog/Catalog.h"

namespace sparql_tidy {

constexpr StringRef FormNames[] = {"fast", "opt-normal", "nr", "depth-one"};
constexpr StringRef GroupNames[] = {"correctness", "suspicious", "performance", "style", "data"};
constexpr StringRef SeverityChoices[] = {"hint", "info", "warning", "error"};

/// Reads a rule's YAML file. The rule notation in it is parsed later, by the rewriter.
Expected<RuleInfo> readRule(RuleInfo::Kind kind, StringRef path, StringRef text, Arena &arena);

} // namespace sparql_tidy
