#pragma once

#include "rdf/Dataset.h"

#include <optional>

namespace sparql_tidy {

/// What Wikidata's label service binds for `entity`: its value of `property` in the first of
/// `languages`, a list with commas, that has one. Null is "unbound"; nothing, if the service has a
/// choice.
std::optional<Term> labelOf(Term entity, Term property, StringRef languages, const Graph &graph,
                            TermTable &terms);

} // namespace sparql_tidy
