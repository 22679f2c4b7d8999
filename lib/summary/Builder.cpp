#include "summary/Builder.h"

#include "summary/Hash.h"

namespace sparql_tidy::summary {

static Tally tallyFor(size_t capacity, size_t named = ManyTerms) {
  return {capacity, std::min(named, capacity / 4)};
}

Builder::Builder(Capacity capacity)
    : capacity_(capacity), termsOfEach_(capacity.terms),
      all_{{.listsAllKinds = true}, tallyFor(capacity.terms), tallyFor(capacity.terms)},
      subjects_(capacity.features), links_(capacity.linkBytes) {}

Builder::Counter *Builder::counterOf(StringRef iri) {
  if (Counter *known = byIri_.lookup(iri))
    return known;
  bool isType = iri == RdfType;
  if (counters_.size() >= MostProperties && !isType) {
    listsAllProperties_ = false;
    return nullptr;
  }
  auto &entry = *byIri_.try_emplace(iri).first;
  counters_.push_back(
      {.property = {.listsAllKinds = true},
       .subjects = tallyFor(termsOfEach_),
       .objects = isType ? tallyFor(Capacity().terms, MostClasses) : tallyFor(termsOfEach_),
       .iri = entry.first(),
       .hash = hashIri(iri),
       .number = counters_.size()});
  entry.second = &counters_.back();
  if (isType)
    types_ = entry.second;
  return entry.second;
}

static void countKind(Property &property, const TermData &object) {
  auto count = [&](llvm::StringMap<double> &counts, StringRef name) {
    if (counts.size() < MostDatatypesOrLanguages || counts.contains(name))
      ++counts[name];
    else
      property.listsAllKinds = false;
  };
  ++property.triples;
  if (object.isIri()) {
    ++property.iris;
  } else if (object.isBlank()) {
    ++property.blanks;
  } else if (object.isLiteral()) {
    ++property.literals;
    count(property.datatypes, datatypeOf(object));
    if (!object.language.empty())
      count(property.languages, object.language.lower());
  } else {
    property.listsAllKinds = false;
  }
}

void Builder::add(const Batch &batch) {
  constexpr size_t Lookahead = 4;
  ArrayRef<Batch::Entry> triples = batch.entries();
  std::vector<Counter *> counters;
  for (const Batch::Entry &triple : triples)
    counters.push_back(counterOf(triple.property));
  for (size_t at = 0; at < triples.size(); ++at) {
    if (size_t later = at + Lookahead; later < triples.size())
      expect(triples[later], counters[later]);
    count(triples[at], counters[at]);
  }
}

void Builder::expect(const Batch::Entry &triple, const Counter *own) const {
  for (const Counter *counter : {&all_, own}) {
    if (!counter)
      return;
    counter->subjects.expect(triple.subjectHash);
    counter->objects.expect(triple.objectHash);
  }
  if (triple.objectKind != TermKind::Literal && links_.has(own->number)) {
    links_.expect(triple.subjectHash);
    links_.expect(triple.objectHash);
  }
}

void Builder::count(const Batch::Entry &triple, Counter *own) {
  constexpr uint64_t TriplesBetweenChecks = 1 << 16;
  if (++triples_ % TriplesBetweenChecks == 0)
    boundMemory();
  hasNamedGraphs_ |= triple.isInNamedGraph;
  TermData subject = triple.subject(), object = triple.object();
  uint64_t subjectHash = triple.subjectHash, objectHash = triple.objectHash;
  for (Counter *counter : {&all_, own}) {
    if (!counter)
      return;
    countKind(counter->property, object);
    counter->subjects.add(subject, subjectHash);
    counter->objects.add(object, objectHash);
  }

  subjects_.add(subjectHash, propertyFeature(own->hash));
  if (subject.isBlank())
    subjects_.add(subjectHash, BlankFeature);
  if (own == types_ && object.isIri())
    subjects_.add(subjectHash, classFeature(objectHash));
  auto iriOf = [](const TermData &term) { return term.isIri() ? term.text : ""; };
  if (!object.isLiteral())
    links_.add(own->number, {subjectHash, iriOf(subject)}, {objectHash, iriOf(object)});
}

/// Once memory is short, a property gets the room that all get, or its share by triples if that is
/// more. The classes and the totals keep theirs.
void Builder::boundMemory() {
  constexpr size_t LeastTerms = 40;
  // With this, the shares take about half of the memory.
  constexpr double BytesForATermOfAShare = 200;
  auto shareOut = [&] {
    size_t bytes = 0;
    for (Counter &counter : counters_) {
      double share = counter.property.triples / all_.property.triples *
                     static_cast<double>(capacity_.termBytes) / BytesForATermOfAShare;
      size_t terms = std::clamp(static_cast<size_t>(share), termsOfEach_, capacity_.terms);
      counter.subjects.resize(terms, termsOfEach_ / 4);
      if (&counter != types_)
        counter.objects.resize(terms, termsOfEach_ / 4);
      bytes += counter.subjects.bytes() + counter.objects.bytes();
    }
    return bytes;
  };
  while (shareOut() > capacity_.termBytes && termsOfEach_ / 2 >= LeastTerms)
    termsOfEach_ /= 2;
}

void Builder::findSetsOfObjects(const SetCounter &counter, ArrayRef<StringRef> iris,
                                CharacteristicSets &sets) const {
  DenseMap<uint64_t, uint32_t> setOf = subjects_.positionsIn(counter);
  std::vector<std::tuple<size_t, StringRef, CharacteristicSets::Sets>> lists;
  for (auto [number, iri] : llvm::enumerate(iris)) {
    if (!links_.has(number))
      continue;
    CharacteristicSets::Sets positions;
    links_.forEachObject(number, [&](uint64_t object) {
      if (auto found = setOf.find(object); found != setOf.end())
        positions.push_back(found->second);
    });
    llvm::sort(positions);
    positions.erase(llvm::unique(positions), positions.end());
    lists.emplace_back(positions.size(), iri, positions);
  }
  // The shortest lists rule out most.
  constexpr size_t MostPositions = 30000;
  llvm::sort(lists);
  size_t total = 0;
  for (auto &[size, iri, positions] : lists)
    if (total += size; total <= MostPositions)
      sets.ofObjects[iri] = std::move(positions);
}

Summary Builder::finish(Purpose purpose) && {
  std::vector<size_t> sizes = {all_.subjects.size(), all_.objects.size()};
  for (const Counter &counter : counters_)
    sizes.insert(sizes.end(), {counter.subjects.size(), counter.objects.size()});
  size_t sketchSize = sketchSizeFor(std::move(sizes), purpose);
  auto finishProperty = [&](Counter &counter) {
    Property property = std::move(counter.property);
    property.subjects = counter.subjects.finish(property.triples, sketchSize);
    property.objects = counter.objects.finish(property.triples, sketchSize);
    return property;
  };
  Summary summary;
  summary.all = finishProperty(all_);
  summary.listsAllProperties = listsAllProperties_;
  summary.isDefaultGraph = !hasNamedGraphs_;
  if (types_) {
    summary.classes = types_->objects.iris();
    summary.listsAllClasses = types_->objects.namesAllIris();
  }
  std::vector<Property *> byNumber;
  std::vector<StringRef> iris;
  for (Counter &counter : counters_) {
    byNumber.push_back(&(summary.properties[counter.iri] = finishProperty(counter)));
    iris.push_back(counter.iri);
  }
  counters_.clear();

  SetCounter sets = subjects_.finish(summary.all.subjects.distinct);
  summary.sets = sets.finish(summary);
  if (summary.sets.isComplete)
    findSetsOfObjects(sets, iris, summary.sets);
  links_.measureReach(byNumber, summary.classes);
  if (purpose == Purpose::Shard)
    links_.exportLinks(byNumber);
  trim(summary, purpose);
  return summary;
}

} // namespace sparql_tidy::summary
