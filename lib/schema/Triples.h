// Triples as description logic reads them: memberships of classes, and edges of roles.
#pragma once

#include "rdf/Dataset.h"
#include "schema/Concept.h"

namespace sparql_tidy::schema {

inline bool isTyping(const Triple &triple) { return triple[1]->is(RdfNamespace, "type"); }
inline Term classOrPropertyOf(const Triple &triple) { return triple[isTyping(triple) ? 2 : 1]; }
inline Triple edgeOf(Term from, Role role, Term to) {
  return role.inverted ? Triple{to, role.property, from} : Triple{from, role.property, to};
}
inline Triple imported(const Triple &foreign, TermTable &terms) {
  return {terms.import(foreign[0]), terms.import(foreign[1]), terms.import(foreign[2])};
}

} // namespace sparql_tidy::schema
