#pragma once

#include "support/Llvm.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy::summary {

/// A subject's characteristic set is the set of its properties and, here, of its classes. Counting
/// the subjects of each set tells which properties go together.
struct CharacteristicSets {
  /// Positions in `subjects`, ascending.
  using Sets = std::vector<uint32_t>;

  /// How many subjects each set stands for.
  std::vector<double> subjects;
  /// By IRI.
  llvm::StringMap<Sets> withProperty, withClass;
  /// The sets of blank nodes; the others are those of IRIs. Absent if they are not told apart.
  std::optional<Sets> ofBlanks;
  /// By the IRI of a property: all the sets that its objects have. Not every property is here.
  llvm::StringMap<Sets> ofObjects;
  /// Whether the set of every subject is here. If not, these are a sample that is scaled up.
  bool isComplete = false;

  /// The subjects of the sets that have all of `properties`, and `type` unless that is empty.
  double count(ArrayRef<StringRef> properties, StringRef type) const;
};

} // namespace sparql_tidy::summary
