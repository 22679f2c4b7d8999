// What SHACL shapes demand of the data. It holds only of data that conforms to them.
#pragma once

#include "rdf/Dataset.h"
#include "summary/Summary.h"

namespace sparql_tidy::summary {

/// What a shape says of the values of one property. An empty list says nothing.
struct PropertyShape {
  /// Each literal has one of these.
  std::vector<std::string> datatypes;
  /// Each value is an instance of all of these.
  std::vector<std::string> classes;
  /// Each value has a tag in one of these ranges.
  std::vector<std::string> languages;
  /// Each value conforms to all of these, which are positions in `Shapes::nodes`.
  std::vector<size_t> nodes;
  bool allowsLiterals = true, allowsNodes = true;
  uint64_t minCount = 0;
  std::optional<uint64_t> maxCount;
};

struct NodeShape {
  /// By IRI. Several shapes of one property all hold.
  llvm::StringMap<std::vector<PropertyShape>> properties;
  /// Only for a closed shape: the properties that its targets may have, in order.
  std::optional<std::vector<std::string>> allowed;
};

struct Shapes {
  std::vector<NodeShape> nodes;
  /// Positions in `nodes`, by the IRI of the class, or of the property, whose targets conform.
  llvm::StringMap<std::vector<size_t>> ofClass, ofSubjects, ofObjects;
};

bool hasShapes(ArrayRef<Quad> description);
/// A summary that has nothing but `shapes`.
Expected<Summary> readShapes(ArrayRef<Quad> description);

} // namespace sparql_tidy::summary
