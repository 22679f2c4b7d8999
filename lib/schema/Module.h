#pragma once

#include "algebra/Pattern.h"
#include "schema/Schema.h"

namespace sparql_tidy::schema {

/// The axioms that can matter to a graph with some classes and properties, in a job's own terms. If
/// the graph satisfies them and uses no other term, it satisfies the whole schema.
class Module {
public:
  Module(const Schema &schema, ArrayRef<Term> used, TermTable &terms);

  /// Itself included.
  ArrayRef<Role> superRoles(Role role);
  bool isSubRole(Role inner, Role outer) { return llvm::is_contained(superRoles(inner), outer); }

  const Schema &schema;
  TermTable &terms;
  Concepts concepts;
  /// As the schema has them.
  std::vector<Axiom> axioms;
  /// What the class axioms say of every node, weakened to SHI.
  std::vector<const Concept *> constraints;
  SmallVector<Term> transitive;

private:
  DenseMap<uint32_t, SmallVector<Role, 2>> directSupers_;
  std::map<uint32_t, SmallVector<Role>> supers_;
};

/// The IRIs in the triple patterns of `pattern`.
SmallVector<Term> irisIn(const Pattern *pattern);

} // namespace sparql_tidy::schema
