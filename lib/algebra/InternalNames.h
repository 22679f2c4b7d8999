// Names that no query can spell, or would, for what we add to the algebra.
#pragma once

#include "rdf/Term.h"

namespace sparql_tidy {

/// No IRI has this character.
constexpr StringRef InternalNamespace = "|";
/// A function of an entity, a property and a list of languages: what Wikidata's label service
/// binds.
constexpr StringRef LabelFunction = "|label";
/// Before the IRI of an endpoint or of a document, it names the default graph that is there. A
/// space and another IRI after that name one of its other graphs.
constexpr StringRef RemoteNamespace = "|at ";

/// What a query of SHACL has in the place of `$PATH`: an absolute IRI that is as long, and that no
/// check can take for a prefixed name.
constexpr StringRef PathStandIn = "<p+:>";

inline bool isInternal(Term term) {
  return term && term->isIri() && term->text.starts_with(InternalNamespace);
}

} // namespace sparql_tidy
