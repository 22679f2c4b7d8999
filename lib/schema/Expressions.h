// Class expressions, properties and lists as OWL writes them in RDF. Private to this part.
#pragma once

#include "schema/Schema.h"

namespace sparql_tidy::schema {

class ExpressionReader {
public:
  ExpressionReader(const Graph &graph, Schema &schema)
      : graph_(graph), terms_(schema.algebra.terms), concepts_(schema.concepts) {}

  const Concept *expression(Term node);
  /// The same for the values of `role`: those of a datatype property are literals, whatever the
  /// name.
  const Concept *valuesOf(Role role, Term node);
  /// Its property is null if the node is none.
  Role role(Term node);
  /// Nothing if the list is malformed.
  std::optional<SmallVector<Term>> list(Term head);
  /// Null if there is none.
  Term valueOf(Term subject, StringRef space, StringRef name);
  bool isA(Term node, StringRef space, StringRef name);
  /// The expression that `predicate` and `object` build; null if they build none.
  const Concept *construct(Term predicate, Term object);

private:
  const Concept *restriction(Term node);
  const Concept *unknown() { return concepts_.make({.kind = Concept::Unknown}); }

  const Graph &graph_;
  TermTable &terms_;
  Concepts &concepts_;
  bool readsDatatypes_ = false;
  unsigned depth_ = 0;
  /// Nodes read for the outermost expression, which sharing could make many.
  size_t size_ = 0;
};

} // namespace sparql_tidy::schema
