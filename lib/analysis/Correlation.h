#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

/// Whether putting values for `outer` into `pattern`, as EXISTS does, is the same as joining with
/// them. Where it is not, the standard is unclear and engines differ.
bool isJoinLike(const Pattern *pattern, const VarSet &outer);

} // namespace sparql_tidy
