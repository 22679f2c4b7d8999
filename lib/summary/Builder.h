#pragma once

#include "summary/Batch.h"
#include "summary/LinkStore.h"
#include "summary/SetCounter.h"
#include "summary/Tally.h"
#include "summary/Trim.h"

#include <deque>

namespace sparql_tidy::summary {

/// What a `Builder` may hold. Until one of these is reached, its figures are exact.
struct Capacity {
  /// Terms at one end of one property: just below the load at which a table doubles.
  size_t terms = 98000;
  /// For the terms of all properties together.
  size_t termBytes = size_t{128} << 20;
  /// Pairs of a subject and one of its properties or classes.
  size_t features = size_t{1} << 19;
  size_t linkBytes = LinkStore::UsualBytes;
};

/// Counts triples that come in any order. A triple that comes twice counts twice.
class Builder {
public:
  explicit Builder(Capacity capacity = {});

  void add(const Batch &batch);
  uint64_t triples() const { return triples_; }

  Summary finish(Purpose purpose) &&;

private:
  struct Counter {
    /// The counts of triples, by kind, datatype and language.
    Property property;
    Tally subjects, objects;
    /// These three are unset in `all_`.
    StringRef iri = {};
    uint64_t hash = 0;
    size_t number = 0;
  };

  /// Null if there are too many properties.
  Counter *counterOf(StringRef iri);
  void expect(const Batch::Entry &triple, const Counter *own) const;
  void count(const Batch::Entry &triple, Counter *own);
  void boundMemory();
  /// Fills in `sets.ofObjects`. `iris` are those of the properties, by number.
  void findSetsOfObjects(const SetCounter &counter, ArrayRef<StringRef> iris,
                         CharacteristicSets &sets) const;

  Capacity capacity_;
  /// The least capacity of a tally.
  size_t termsOfEach_;
  uint64_t triples_ = 0;
  Counter all_;
  std::deque<Counter> counters_;
  llvm::StringMap<Counter *> byIri_;
  bool listsAllProperties_ = true;
  bool hasNamedGraphs_ = false;
  /// The counter of rdf:type.
  Counter *types_ = nullptr;
  SubjectSample subjects_;
  LinkStore links_;
};

} // namespace sparql_tidy::summary
