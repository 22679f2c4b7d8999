#pragma once

#include "rewrite/RuleSet.h"

namespace sparql_tidy::rewrite {

/// What keeps `operation` from being in `form`; nothing if it is in it. Operators outside the
/// papers' grammar count as basic patterns.
std::vector<Note> obstaclesTo(Form form, const Operation &operation, const TermTable &terms);

} // namespace sparql_tidy::rewrite
