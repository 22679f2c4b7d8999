// Triple patterns as the atoms of conjunctive queries.
#pragma once

#include "algebra/Algebra.h"
#include "schema/Triples.h"

#include <llvm/ADT/SetVector.h>

namespace sparql_tidy::schema {

/// Adds the atoms of a triple pattern; a path of steps and inverses gets variables of its own.
/// False for any other path.
bool addAtoms(const TriplePattern &triple, Algebra &algebra, std::vector<Triple> &atoms);

/// Whether its property, or its class, is an IRI, and it has no triple term with variables.
bool isOverNamedTerms(const Triple &atom);
/// Its subject, and its object unless that is a class.
inline SmallVector<Term, 2> endsOf(const Triple &atom) {
  return isTyping(atom) ? SmallVector<Term, 2>{atom[0]} : SmallVector<Term, 2>{atom[0], atom[2]};
}
/// The groups of atoms that variables outside `fixed` link.
std::vector<std::vector<Triple>> componentsOf(ArrayRef<Triple> atoms, const VarSet &fixed);
VarSet variablesOf(ArrayRef<Triple> atoms);

} // namespace sparql_tidy::schema
