#pragma once

#include "rdf/Term.h"

namespace sparql_tidy::summary {

/// Triples of one document, with their hashes and a copy of their text. One thread can fill a batch
/// while another counts the last.
class Batch {
public:
  struct Entry {
    TermData subject() const { return {.kind = subjectKind, .text = subjectText}; }
    TermData object() const {
      return {.kind = objectKind, .text = objectText, .datatype = datatype, .language = language};
    }

    uint64_t subjectHash, objectHash;
    StringRef subjectText, property, objectText, datatype, language;
    TermKind subjectKind, objectKind;
    bool isInNamedGraph;
  };

  /// Documents of different identities have no blank node in common.
  explicit Batch(uint64_t identity) : document_(identity) {}

  /// Takes interned terms, or those of a `Statement`.
  void add(const TermData &subject, const TermData &predicate, const TermData &object,
           bool isInNamedGraph = false);
  bool isFull() const {
    return entries_.size() >= MostEntries || text_.getBytesAllocated() >= MostTextBytes;
  }
  ArrayRef<Entry> entries() const { return entries_; }
  void clear();

private:
  static constexpr size_t MostEntries = 8192, MostTextBytes = size_t{8} << 20;
  static constexpr size_t SlabBytes = size_t{1} << 20;

  uint64_t document_;
  std::vector<Entry> entries_;
  /// Clearing keeps the first slab, which is enough for most batches.
  llvm::BumpPtrAllocatorImpl<llvm::MallocAllocator, SlabBytes> text_;
};

} // namespace sparql_tidy::summary
