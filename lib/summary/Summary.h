// What a dataset holds, in round figures. It guides costs and warnings, and never a proof.
#pragma once

#include "summary/CharacteristicSets.h"
#include "summary/Sketch.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy::summary {

/// How many there are for each of the terms that have most. A term is written as in N-Triples,
/// which is `toSparql(term)` without prefixes. Empty in a summary without values.
using Frequencies = llvm::StringMap<double>;

/// The subjects of a property, or its objects.
struct Side {
  double distinct = 0;
  /// The triples of each frequent term.
  Frequencies frequent;
  /// The sum over all terms of the square of their triples: the size of a join of this side with
  /// itself. Zero if it is not known.
  double selfJoin = 0;
  Sketch sketch;
};

/// What `p+` reaches. Terms in a cycle count once each.
struct Reach {
  double pairs = 0;
  /// The `?x` of `?x p+ term`, and of `term p+ ?x`.
  Frequencies below, above;
  /// The answers of `?x a/p* term`.
  Frequencies instancesBelow;
  /// The answers of `?x a/p* ?c`.
  double typedPairs = 0;
};

/// A triple that may be part of a chain. Its ends are IRIs, or "_:" and the hash of a blank node.
struct Link {
  std::string subject, object;
};

struct Property {
  double triples = 0;
  Side subjects, objects;
  /// The triples whose object is of each kind.
  double iris = 0, blanks = 0, literals = 0;
  /// By IRI, and by tag.
  llvm::StringMap<double> datatypes, languages;
  /// Whether a kind, datatype or language that is not counted above is absent from the data.
  bool listsAllKinds = false;
  /// Absent if its triples form no chains, or if that is not known.
  std::optional<Reach> reach;
  /// All of them, and only in the summary of a shard: chains may run through other shards.
  std::optional<std::vector<Link>> links;
};

/// One end of a property, by the property's IRI.
struct End {
  StringRef property;
  enum Place : uint8_t { Subject, Object } place;
};

struct Shapes;

/// Immutable once read, so jobs share it.
class Summary {
public:
  Property all; ///< Every triple, whatever its property.
  /// By IRI.
  llvm::StringMap<Property> properties;
  /// The instances of each class, by IRI.
  llvm::StringMap<double> classes;
  /// Whether a property, or a class, that is not listed is absent from the data.
  bool listsAllProperties = true, listsAllClasses = true;
  /// Whether it may name terms other than properties, classes and datatypes.
  bool holdsValues = true;
  /// Whether every triple is known to be in the default graph. If not, a query may see only some.
  bool isDefaultGraph = false;
  CharacteristicSets sets;
  /// Only if it was read from SHACL. It then has no counts, and none of its lists is complete.
  std::shared_ptr<const Shapes> shapes;

  /// The distinct terms that stand at both ends, from sketches. Absent if they cannot tell.
  std::optional<double> overlap(End a, End b) const;
  /// The subjects that have all of `properties`, and are of class `type` unless that is empty; from
  /// the characteristic sets. Absent if they cannot tell. Zero only if there are certainly none.
  std::optional<double> subjectsWith(ArrayRef<StringRef> properties, StringRef type = {}) const;
};

/// Null unless `summary` has counts, which is all that an estimate can use.
inline const Summary *ifCounted(const Summary *summary) {
  return summary && !summary->shapes ? summary : nullptr;
}

} // namespace sparql_tidy::summary
