#pragma once

#include "algebra/Algebra.h"
#include "schema/Triples.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/StringSet.h>

namespace sparql_tidy::schema {

struct Axiom {
  enum Kind : uint8_t {
    /// Every node is in `holds`.
    Classes,
    /// The first of `roles` is part of the second.
    SubRole,
    Transitive,
    // The rest lie outside SHI.
    /// The last of `roles` includes the chain of the others.
    Chain,
    DisjointRoles,
    /// Not understood: no dataset that uses its terms is known to satisfy it.
    Opaque,
  };
  Kind kind = Classes;
  const Concept *holds = nullptr;
  SmallVector<Role, 2> roles = {};
  /// What puts it outside SHI, as OWL names it; empty if nothing does.
  StringRef beyond = {};
};

/// What a schema says of one IRI, directly.
struct TermInfo {
  Term term;
  bool isClass = false, isProperty = false, isDeprecated = false;
  /// The schema describes it, and does not only refer to it.
  bool isDefined = false;
  StringRef label = {}, comment = {};
  Term successor = nullptr;
  /// Named superclasses or superproperties, and equivalents.
  SmallVector<Term, 1> parents = {};
  SmallVector<Term, 1> domains = {}, ranges = {};
  /// schema.org's domainIncludes, which entails nothing.
  SmallVector<Term, 0> expectedOn = {};
};

/// An ontology. It does not change once it is read, so jobs can share it.
class Schema {
public:
  struct Source {
    StringRef name, text, base;
  };
  /// Nothing is fetched: owl:imports is only reported.
  static Expected<std::unique_ptr<Schema>> read(ArrayRef<Source> sources);

  /// Null if the schema does not name the IRI.
  const TermInfo *find(StringRef iri) const;
  /// The term and all that are above it by `parents`.
  SmallVector<Term, 8> ancestorsOf(Term term) const;

  Algebra algebra;
  Concepts concepts;
  std::vector<Axiom> axioms;
  /// Statements about individuals.
  std::vector<Triple> facts;
  std::vector<StringRef> imports;
  llvm::MapVector<StringRef, TermInfo> terms;
  /// The local names of the terms that are defined in each namespace.
  llvm::StringMap<std::vector<StringRef>> namespaces;
  /// Those of the ontologies themselves.
  llvm::StringSet<> ownNamespaces;
  /// The axioms that name each class or property.
  DenseMap<Term, SmallVector<uint32_t, 2>> axiomsWith;
  /// Those that say something even of a dataset with none of their terms.
  std::vector<uint32_t> unconditional;
};

/// The classes and properties of an axiom.
SmallVector<Term, 4> termsOf(const Axiom &axiom);
/// Whether it holds in every graph in which the classes and properties that `isUsed` rejects are
/// empty.
bool isIdle(const Axiom &axiom, function_ref<bool(Term)> isUsed);
/// Whether it is a word of RDF, RDFS or OWL.
bool isBuiltIn(Term term);
bool isDatatype(Term term);

} // namespace sparql_tidy::schema
