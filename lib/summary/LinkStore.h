#pragma once

#include "summary/Prefetch.h"
#include "summary/Reach.h"

namespace sparql_tidy::summary {

/// Keeps the triples that may form chains, for as many properties as fit. When memory runs out, it
/// gives up the properties that are largest and that show no sign of chains.
class LinkStore {
public:
  struct Node {
    uint64_t hash;
    /// Empty for a blank node.
    StringRef iri;
  };

  static constexpr size_t UsualBytes = size_t{64} << 20;

  explicit LinkStore(size_t bytes) : mostBytes_(bytes) {}

  void expect(uint64_t hash) const { prefetchBucket(numbers_, hash); }
  /// Properties are numbered from zero by the caller.
  void add(size_t property, Node subject, Node object);
  /// For a shard's `Property::links`.
  void add(size_t property, ArrayRef<Link> links);
  void giveUp(size_t property);
  /// Whether it has all that were added.
  bool has(size_t property) const {
    return property >= properties_.size() || !properties_[property].isGivenUp;
  }

  /// Gives the hash of the object of each link that it has of `property`.
  void forEachObject(size_t property, function_ref<void(uint64_t)> visit) const;

  /// Sets the `reach` of each property that it has, by number, from its links and the `classes`.
  void measureReach(ArrayRef<Property *> properties, const llvm::StringMap<double> &classes) const;
  /// Sets the `links` of the smallest properties.
  void exportLinks(ArrayRef<Property *> properties) const;

private:
  struct Edges {
    std::vector<Edge> edges;
    bool isGivenUp = false;
  };

  uint32_t numberOf(Node node);
  size_t bytes() const;
  std::vector<bool> findChains() const;
  void makeRoom();
  void dropUnusedNodes();

  size_t mostBytes_;
  std::vector<Edges> properties_;
  size_t edgeCount_ = 0;
  std::vector<Node> nodes_;
  DenseMap<uint64_t, uint32_t> numbers_;
  Arena text_;
};

} // namespace sparql_tidy::summary
