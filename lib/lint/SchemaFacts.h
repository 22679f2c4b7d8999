// What the checks that use a schema have in common.
#pragma once

#include "lint/Linter.h"
#include "schema/Schema.h"

namespace sparql_tidy::lint {

/// An IRI in the place of a property or a class.
struct TermUse {
  Term term;
  Span place;
  bool isClass;
};
/// Outside SERVICE, whose data has a schema of its own.
std::vector<TermUse> termUses(const Linter &linter);

/// The triples that have to match along with those of a site, its own last. Nothing inside SERVICE.
std::vector<const TriplePattern *> triplesInForce(const Site &site);
/// Visits each triple that is in force at its own site and whose property the schema names.
void forEachKnownProperty(const Linter &linter,
                          function_ref<void(const TriplePattern &, const schema::TermInfo &,
                                            ArrayRef<const TriplePattern *> inForce)>
                              visit);

/// The classes that `triples` state for `node`, with all above them.
SmallVector<Term, 8> statedClasses(Term node, ArrayRef<const TriplePattern *> triples,
                                   const schema::Schema &schema);

} // namespace sparql_tidy::lint
