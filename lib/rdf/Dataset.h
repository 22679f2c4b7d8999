#pragma once

#include "rdf/Term.h"

#include <llvm/ADT/MapVector.h>

namespace sparql_tidy {

using Triple = std::array<Term, 3>;

struct Quad {
  Triple triple;
  /// Null for the default graph.
  Term graph = nullptr;

  friend bool operator==(const Quad &, const Quad &) = default;
};

/// A set of triples, indexed in three orders.
class Graph {
public:
  Graph() = default;
  explicit Graph(std::vector<Triple> triples);

  /// A null part of `pattern` matches anything.
  ArrayRef<Triple> matching(const Triple &pattern) const;
  ArrayRef<Triple> triples() const { return indexes_[0]; }
  /// Subjects and objects.
  std::vector<Term> nodes() const;
  bool hasNode(Term term) const {
    return !matching({term, nullptr, nullptr}).empty() ||
           !matching({nullptr, nullptr, term}).empty();
  }

private:
  /// Sorted from the subject, the predicate and the object on.
  std::array<std::vector<Triple>, 3> indexes_;
};

struct Dataset {
  Dataset() = default;
  explicit Dataset(ArrayRef<Quad> quads);

  Graph defaultGraph;
  llvm::MapVector<Term, Graph> named;
};

} // namespace sparql_tidy
