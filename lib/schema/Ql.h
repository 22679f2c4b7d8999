// The part of a schema that is in OWL 2 QL.
#pragma once

#include "schema/Schema.h"

#include <llvm/ADT/DenseSet.h>

namespace sparql_tidy::schema {

/// A class or, with no `name`, the things that have an edge of `role`.
struct Basic {
  Term name = nullptr;
  Role role = {};

  uint64_t key() const { return name ? uint64_t{name->id} * 2 : uint64_t{role.key()} * 2 + 1; }
  friend bool operator==(const Basic &, const Basic &) = default;
};

class Ql {
public:
  /// Each member of `trigger` has an edge of `role` to something in all of `types`.
  struct Generator {
    Basic trigger;
    Role role;
    std::vector<Basic> types;
  };

  Ql(const Schema &schema, TermTable &terms);

  // These include their argument.
  ArrayRef<Basic> above(Basic basic) { return closure(basic, 0); }
  ArrayRef<Basic> below(Basic basic) { return closure(basic, 1); }
  std::vector<Role> above(Role role) const { return closure(role, 0); }
  std::vector<Role> below(Role role) const { return closure(role, 1); }

  /// Whether nothing can be in both, by their own axioms or by what they make exist.
  bool exclude(Basic a, Basic b);
  bool exclude(Role a, Role b) const;
  bool isIrreflexive(Role role) const;

  std::vector<Generator> generators;
  /// The schema's statements about individuals.
  std::vector<Triple> facts;
  /// Axioms that lie outside the profile.
  size_t ignored = 0;
  TermTable &terms;

private:
  bool add(const Concept *holds);
  bool addConsequence(Basic trigger, const Concept *consequence);
  Role own(Role foreign) { return {terms.import(foreign.property), foreign.inverted}; }
  std::optional<Basic> negatedBasic(const Concept *expression);
  void include(Basic inner, Basic outer);
  ArrayRef<Basic> closure(Basic basic, size_t direction);
  std::vector<Role> closure(Role role, size_t direction) const;

  /// Upwards, then downwards.
  std::array<DenseMap<uint64_t, SmallVector<Basic, 2>>, 2> basics_;
  std::array<DenseMap<uint32_t, SmallVector<Role, 2>>, 2> roles_;
  std::array<std::map<uint64_t, std::vector<Basic>>, 2> closures_;
  /// A pair of equals is a class that is empty.
  std::vector<std::pair<Basic, Basic>> disjoint_;
  std::vector<std::pair<Role, Role>> disjointRoles_;
  std::vector<Term> irreflexive_;
};

} // namespace sparql_tidy::schema
