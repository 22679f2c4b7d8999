#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

/// What `variable` can be in the answers of `pattern`.
Kinds kindsOf(Term variable, const Pattern *pattern);
/// What `expression` can give over the answers of `pattern`; `Unbound` stands for an error.
Kinds kindsOf(const Expr *expression, const Pattern *pattern);

} // namespace sparql_tidy
