#include "summary/SetCounter.h"

#include "summary/Hash.h"

#include <cmath>
#include <random>

namespace sparql_tidy::summary {

/// Of all the sets of a summary together.
constexpr size_t MostMembers = 60000;

void SetCounter::add(ArrayRef<Feature> features, double subjects) {
  constexpr size_t MostWhileCounting = 16 * MostMembers;
  auto [entry, isNew] = subjects_.try_emplace(features.vec(), 0);
  entry->second += subjects;
  members_ += isNew ? features.size() : 0;
  if (members_ > MostWhileCounting)
    thinTo(MostWhileCounting / 2);
}

void SetCounter::add(const CharacteristicSets &sets) {
  std::vector<std::vector<Feature>> features(sets.subjects.size());
  for (const auto &[iri, positions] : sets.withProperty)
    for (uint32_t set : positions)
      features[set].push_back(propertyFeature(hashIri(iri)));
  for (const auto &[iri, positions] : sets.withClass)
    for (uint32_t set : positions)
      features[set].push_back(classFeature(hashIri(iri)));
  if (sets.ofBlanks)
    for (uint32_t set : *sets.ofBlanks)
      features[set].push_back(BlankFeature);
  marksBlanks &= sets.ofBlanks.has_value();
  for (auto [members, subjects] : llvm::zip(features, sets.subjects)) {
    llvm::sort(members);
    add(members, subjects);
  }
  isComplete &= sets.isComplete;
}

/// Priority sampling: large sets stay as they are, and a few small ones stand for the others, so
/// that no sum over sets is biased.
void SetCounter::thinTo(size_t members) {
  if (members_ <= members)
    return;
  isComplete = false;
  std::mt19937_64 random(++thinnings_);
  std::vector<std::pair<double, decltype(subjects_)::iterator>> byPriority;
  for (auto set = subjects_.begin(); set != subjects_.end(); ++set)
    byPriority.emplace_back(set->second / std::ldexp(static_cast<double>(random() | 1), -64), set);
  llvm::sort(byPriority, llvm::less_first());
  double threshold = 0;
  for (auto [priority, set] : byPriority) {
    if (members_ > members) {
      threshold = priority;
      members_ -= set->first.size();
      subjects_.erase(set);
    } else {
      set->second = std::max(set->second, threshold);
    }
  }
}

CharacteristicSets SetCounter::finish(const Summary &summary) {
  thinTo(MostMembers);
  DenseMap<Feature, CharacteristicSets::Sets> positions;
  CharacteristicSets sets;
  for (const auto &[features, subjects] : subjects_) {
    for (Feature feature : features)
      positions[feature].push_back(sets.subjects.size());
    sets.subjects.push_back(std::round(subjects));
  }
  for (StringRef iri : summary.properties.keys())
    if (auto found = positions.find(propertyFeature(hashIri(iri))); found != positions.end())
      sets.withProperty[iri] = std::move(found->second);
  for (StringRef iri : summary.classes.keys())
    if (auto found = positions.find(classFeature(hashIri(iri))); found != positions.end())
      sets.withClass[iri] = std::move(found->second);
  sets.isComplete = isComplete && summary.listsAllProperties && summary.listsAllClasses;
  if (marksBlanks && sets.isComplete)
    sets.ofBlanks = positions.lookup(BlankFeature);
  return sets;
}

std::map<std::vector<Feature>, uint32_t> SetCounter::positions() const {
  std::map<std::vector<Feature>, uint32_t> found;
  for (const auto &[features, subjects] : subjects_)
    found.emplace_hint(found.end(), features, found.size());
  return found;
}

void SubjectSample::dropRepeats() {
  std::sort(pairs_.begin() + sorted_, pairs_.end());
  std::inplace_merge(pairs_.begin(), pairs_.begin() + sorted_, pairs_.end());
  pairs_.erase(llvm::unique(pairs_), pairs_.end());
  sorted_ = pairs_.size();
}

void SubjectSample::makeRoom() {
  dropRepeats();
  if (pairs_.size() <= capacity_ / 2)
    return;
  uint64_t firstDropped = pairs_[capacity_ / 2].first;
  pairs_.erase(llvm::lower_bound(pairs_, Pair(firstDropped, 0)), pairs_.end());
  sorted_ = pairs_.size();
  limit_ = std::max<uint64_t>(firstDropped, 1) - 1;
}

void SubjectSample::forEachSubject(
    function_ref<void(uint64_t, const std::vector<Feature> &)> visit) const {
  std::vector<Feature> features;
  for (size_t at = 0; at < pairs_.size(); ++at) {
    features.push_back(pairs_[at].second);
    if (at + 1 == pairs_.size() || pairs_[at + 1].first != pairs_[at].first) {
      visit(pairs_[at].first, features);
      features.clear();
    }
  }
}

SetCounter SubjectSample::finish(double subjects) {
  dropRepeats();
  SetCounter counter;
  counter.isComplete = limit_ == Sketch::NoLimit;
  double sampled = 0;
  forEachSubject([&](uint64_t, const std::vector<Feature> &) { ++sampled; });
  double weight = counter.isComplete ? 1 : std::max(subjects / sampled, 1.0);
  forEachSubject(
      [&](uint64_t, const std::vector<Feature> &features) { counter.add(features, weight); });
  return counter;
}

DenseMap<uint64_t, uint32_t> SubjectSample::positionsIn(const SetCounter &counter) const {
  std::map<std::vector<Feature>, uint32_t> ofSet = counter.positions();
  DenseMap<uint64_t, uint32_t> ofSubject;
  forEachSubject([&](uint64_t subject, const std::vector<Feature> &features) {
    ofSubject[subject] = ofSet[features];
  });
  return ofSubject;
}

} // namespace sparql_tidy::summary
