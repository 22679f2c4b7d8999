// Where a variable is written.
#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

/// The first place in `pattern` that binds `variable`; empty if there is none.
Span bindingPlace(Term variable, const Pattern *pattern);
/// The first place in `conditions` that reads `variable`; empty if there is none.
Span readingPlace(Term variable, Conditions conditions);
/// A place that binds it or, failing that, one that reads it.
Span anyPlace(Term variable, const Pattern *pattern);

/// The first OPTIONAL in `pattern` that may bind `variable` where nothing before it has to.
const Pattern *optionalBinding(Term variable, const Pattern *pattern);

/// The first token of a clause: its keyword.
Span keywordOf(const Pattern *pattern, const syntax::Tree &tree);

} // namespace sparql_tidy
