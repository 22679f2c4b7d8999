// Making characteristic sets.
#pragma once

#include "summary/Summary.h"

#include <map>

namespace sparql_tidy::summary {

/// A member of a characteristic set: a property or a class, by the hash of its IRI.
using Feature = uint64_t;
inline Feature propertyFeature(uint64_t hash) { return hash << 1; }
inline Feature classFeature(uint64_t hash) { return hash << 1 | 1; }
/// That of being a blank node. No hash is so large.
constexpr Feature BlankFeature = Feature{1} << 62;

/// Adds up the subjects of each set.
class SetCounter {
public:
  /// `features` are ascending.
  void add(ArrayRef<Feature> features, double subjects);
  void add(const CharacteristicSets &sets);
  /// With the features that `summary` lists.
  CharacteristicSets finish(const Summary &summary);

  /// The position that `finish` has given each set.
  std::map<std::vector<Feature>, uint32_t> positions() const;

  bool isComplete = true;
  /// Whether every blank node has come with `BlankFeature`.
  bool marksBlanks = true;

private:
  void thinTo(size_t members);

  std::map<std::vector<Feature>, double> subjects_;
  /// Of all sets together.
  size_t members_ = 0;
  uint64_t thinnings_ = 0;
};

/// The features of the subjects of the lowest hashes. The choice of a subject does not depend on
/// where its triples are, so the order of the data does not matter.
class SubjectSample {
public:
  /// `capacity` is in pairs of a subject and a feature.
  explicit SubjectSample(size_t capacity) : capacity_(capacity) {}

  void add(uint64_t subject, Feature feature) {
    if (subject > limit_ || (!pairs_.empty() && pairs_.back() == Pair(subject, feature)))
      return;
    pairs_.emplace_back(subject, feature);
    if (pairs_.size() >= capacity_)
      makeRoom();
  }
  /// `subjects` is how many there are in all.
  SetCounter finish(double subjects);
  /// The position of each subject's set, by its hash. `counter` has to be complete and finished.
  DenseMap<uint64_t, uint32_t> positionsIn(const SetCounter &counter) const;

private:
  using Pair = std::pair<uint64_t, Feature>;

  /// The pairs have to be in order.
  void forEachSubject(function_ref<void(uint64_t, const std::vector<Feature> &)> visit) const;
  void dropRepeats();
  void makeRoom();

  size_t capacity_;
  uint64_t limit_ = Sketch::NoLimit;
  std::vector<Pair> pairs_;
  /// So many pairs are in order.
  size_t sorted_ = 0;
};

} // namespace sparql_tidy::summary
