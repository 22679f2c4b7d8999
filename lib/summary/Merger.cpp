#include "summary/Merger.h"

#include <cmath>

namespace sparql_tidy::summary {

static void addCounts(Frequencies &total, const Frequencies &more) {
  for (const auto &[key, count] : more)
    total[key] += count;
}

/// The terms that both sides have; none if the sketches cannot tell.
static double sharedTerms(const Side &a, const Side &b) {
  Intersection both = intersect(a.sketch, {&b.sketch}, a.sketch.hashes.size());
  auto shared = static_cast<double>(both.shared);
  if (!both.isExact && shared > 0) {
    double jaccard = shared / static_cast<double>(unite(a.sketch, b.sketch).hashes.size());
    shared = std::round((a.distinct + b.distinct) * jaccard / (1 + jaccard));
  }
  return std::min({shared, a.distinct, b.distinct});
}

/// The size of the join of two sides: term by term where both list it, and by averages otherwise.
static double joinSize(const Side &a, double triplesOfA, const Side &b, double triplesOfB,
                       double shared) {
  double size = 0, listed = 0;
  for (const auto &[term, inA] : a.frequent)
    if (double inB = b.frequent.lookup(term); inB > 0) {
      size += inA * inB;
      triplesOfA -= inA;
      triplesOfB -= inB;
      ++listed;
    }
  auto average = [&](double triples, const Side &side) {
    return std::max(triples / std::max(side.distinct - listed, 1.0), 1.0);
  };
  return size + std::max(shared - listed, 0.0) * average(triplesOfA, a) * average(triplesOfB, b);
}

static void addSide(Side &total, double triples, const Side &more, double moreTriples) {
  double shared = sharedTerms(total, more);
  if (total.selfJoin > 0 && more.selfJoin > 0)
    total.selfJoin +=
        more.selfJoin + std::round(2 * joinSize(total, triples, more, moreTriples, shared));
  else
    total.selfJoin = 0;
  total.distinct += more.distinct - shared;
  total.sketch = unite(total.sketch, more.sketch);
  addCounts(total.frequent, more.frequent);
}

static void addProperty(Property &total, const Property &more) {
  if (more.triples == 0)
    return;
  if (total.triples == 0) {
    total = more;
    total.links.reset();
    return;
  }
  addSide(total.subjects, total.triples, more.subjects, more.triples);
  addSide(total.objects, total.triples, more.objects, more.triples);
  total.triples += more.triples;
  total.iris += more.iris;
  total.blanks += more.blanks;
  total.literals += more.literals;
  addCounts(total.datatypes, more.datatypes);
  addCounts(total.languages, more.languages);
  total.listsAllKinds &= more.listsAllKinds;
  if (!more.reach)
    return;
  // This misses the chains that cross shards. If the links are known, they replace it.
  Reach &reach = total.reach ? *total.reach : total.reach.emplace();
  reach.pairs = std::max(reach.pairs + more.reach->pairs, total.triples);
  reach.typedPairs += more.reach->typedPairs;
  addCounts(reach.below, more.reach->below);
  addCounts(reach.above, more.reach->above);
  addCounts(reach.instancesBelow, more.reach->instancesBelow);
}

void Merger::compareSubjects(const Side &subjects) {
  // Cutting a sorted file splits a subject at each cut, which does little harm.
  constexpr double MostShared = 0.05;
  const Side &before = total_.all.subjects;
  double shared = sharedTerms(before, subjects);
  splitsSubjects_ |= shared > 1 + MostShared * std::min(before.distinct, subjects.distinct);
  sets_.isComplete &= shared == 0 && before.sketch.isWholeSet() && subjects.sketch.isWholeSet();
}

Error Merger::add(const Summary &shard) {
  if (!shard.holdsValues)
    return failure("a summary without values cannot be merged; leave them out of the merged one");
  total_.isDefaultGraph = shard.isDefaultGraph && (shards_ == 0 || total_.isDefaultGraph);
  if (shards_++ > 0)
    compareSubjects(shard.all.subjects);
  sets_.add(shard.sets);
  lacksSets_ |= shard.all.triples > 0 && shard.sets.subjects.empty();
  addCounts(total_.classes, shard.classes);
  total_.listsAllProperties &= shard.listsAllProperties;
  total_.listsAllClasses &= shard.listsAllClasses;
  addProperty(total_.all, shard.all);
  for (const auto &entry : shard.properties) {
    StringRef iri = entry.first();
    const Property &property = entry.second;
    addProperty(total_.properties[iri], property);
    size_t number = numbers_.try_emplace(iri, numbers_.size()).first->second;
    if (property.links)
      links_.add(number, *property.links);
    else
      links_.giveUp(number);
    lacksLinks_ |= property.reach && !property.links;
  }
  trim(total_, Purpose::Shard);
  return Error::success();
}

Summary Merger::finish(Purpose purpose) && {
  Property trimmedAway;
  std::vector<Property *> byNumber(numbers_.size(), &trimmedAway);
  for (auto &entry : total_.properties)
    byNumber[numbers_.lookup(entry.first())] = &entry.second;
  links_.measureReach(byNumber, total_.classes);
  if (purpose == Purpose::Shard)
    links_.exportLinks(byNumber);
  if (!splitsSubjects_ && !lacksSets_)
    total_.sets = sets_.finish(total_);
  trim(total_, purpose);
  return std::move(total_);
}

} // namespace sparql_tidy::summary
