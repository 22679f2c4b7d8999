#include "summary/LinkStore.h"

#include "summary/Hash.h"

#include <llvm/ADT/Sequence.h>

namespace sparql_tidy::summary {

constexpr uint32_t Unnumbered = ~uint32_t{0};

uint32_t LinkStore::numberOf(Node node) {
  auto [entry, isNew] = numbers_.try_emplace(node.hash, nodes_.size());
  if (isNew)
    nodes_.push_back({node.hash, node.iri.copy(text_)});
  return entry->second;
}

size_t LinkStore::bytes() const {
  // With the slack of vectors and tables.
  constexpr size_t PerEdge = 12, PerNode = 64;
  return edgeCount_ * PerEdge + nodes_.size() * PerNode + text_.getBytesAllocated();
}

void LinkStore::add(size_t property, Node subject, Node object) {
  if (!has(property))
    return;
  properties_.resize(std::max(properties_.size(), property + 1));
  properties_[property].edges.push_back({numberOf(subject), numberOf(object)});
  ++edgeCount_;
  if (bytes() > mostBytes_)
    makeRoom();
}

void LinkStore::add(size_t property, ArrayRef<Link> links) {
  auto nodeOf = [](StringRef name) {
    uint64_t hash = 0;
    if (name.starts_with("_:") && !name.drop_front(2).getAsInteger(16, hash))
      return Node{hash & llvm::maskTrailingOnes<uint64_t>(HashBits), ""};
    return Node{hashIri(name), name};
  };
  for (const Link &link : links)
    add(property, nodeOf(link.subject), nodeOf(link.object));
}

void LinkStore::giveUp(size_t property) {
  properties_.resize(std::max(properties_.size(), property + 1));
  edgeCount_ -= properties_[property].edges.size();
  properties_[property] = {.edges = {}, .isGivenUp = true};
}

void LinkStore::forEachObject(size_t property, function_ref<void(uint64_t)> visit) const {
  if (property < properties_.size())
    for (Edge edge : properties_[property].edges)
      visit(nodes_[edge.to].hash);
}

/// For each property, whether one of its objects is one of its subjects.
std::vector<bool> LinkStore::findChains() const {
  std::vector<bool> formsChains;
  std::vector<uint32_t> subjectOf(nodes_.size(), Unnumbered);
  for (uint32_t property = 0; property < properties_.size(); ++property) {
    for (Edge edge : properties_[property].edges)
      subjectOf[edge.from] = property;
    formsChains.push_back(llvm::any_of(properties_[property].edges,
                                       [&](Edge edge) { return subjectOf[edge.to] == property; }));
  }
  return formsChains;
}

void LinkStore::makeRoom() {
  // Chains may yet show, so a small property without any outlasts a much larger one with some.
  constexpr size_t PenaltyWithoutChains = 16;
  std::vector<bool> formsChains = findChains();
  auto cost = [&](size_t property) {
    return properties_[property].edges.size() * (formsChains[property] ? 1 : PenaltyWithoutChains);
  };
  auto order = llvm::to_vector(llvm::seq(properties_.size()));
  llvm::stable_sort(order, [&](size_t a, size_t b) { return cost(a) < cost(b); });

  // Half of the memory goes to the cheapest properties. Nodes that they share count once.
  size_t perNode = (bytes() - edgeCount_ * sizeof(Edge)) / nodes_.size();
  std::vector<bool> isUsed(nodes_.size());
  size_t used = 0;
  for (size_t property : order) {
    for (Edge edge : properties_[property].edges) {
      used += sizeof(Edge);
      for (uint32_t node : {edge.from, edge.to}) {
        used += isUsed[node] ? 0 : perNode;
        isUsed[node] = true;
      }
    }
    if (used > mostBytes_ / 2)
      giveUp(property);
  }
  dropUnusedNodes();
}

void LinkStore::dropUnusedNodes() {
  std::vector<Node> oldNodes = std::exchange(nodes_, {});
  Arena oldText = std::exchange(text_, {});
  numbers_.clear();
  std::vector<uint32_t> renumbered(oldNodes.size(), Unnumbered);
  for (Edges &property : properties_)
    for (Edge &edge : property.edges)
      for (uint32_t *node : {&edge.from, &edge.to}) {
        if (renumbered[*node] == Unnumbered)
          renumbered[*node] = numberOf(oldNodes[*node]);
        *node = renumbered[*node];
      }
}

void LinkStore::measureReach(ArrayRef<Property *> properties,
                             const llvm::StringMap<double> &classes) const {
  // The first is shared by all properties, and is what makes small data exact.
  constexpr size_t SharedSteps = 8000000, StepsPerEdge = 16;
  std::vector<bool> formsChains = findChains();
  size_t withChains = llvm::count(formsChains, true);
  DenseMap<uint64_t, double> instances;
  double typings = 0;
  for (const auto &[iri, count] : classes) {
    instances[hashIri(iri)] = count;
    typings += count;
  }

  for (size_t property = 0; property < properties_.size(); ++property) {
    if (!formsChains[property])
      continue;
    std::vector<Edge> edges = properties_[property].edges;
    std::vector<Vertex> vertices;
    DenseMap<uint32_t, uint32_t> vertexOf;
    for (Edge &edge : edges)
      for (uint32_t *node : {&edge.from, &edge.to}) {
        auto [entry, isNew] = vertexOf.try_emplace(*node, vertices.size());
        if (auto [hash, iri] = nodes_[*node]; isNew)
          vertices.push_back({hash, iri, instances.lookup(hash)});
        *node = entry->second;
      }
    size_t steps = SharedSteps / withChains + StepsPerEdge * edges.size();
    Reach &reach = properties[property]->reach.emplace(reachOf(vertices, edges, steps));
    // A literal ends a chain, and is no vertex.
    reach.pairs = std::max(reach.pairs, properties[property]->triples);
    reach.typedPairs += typings;
  }
}

void LinkStore::exportLinks(ArrayRef<Property *> properties) const {
  constexpr size_t MostBytes = size_t{32} << 20;
  auto nameOf = [&](uint32_t number) {
    const Node &node = nodes_[number];
    return node.iri.empty() ? "_:" + llvm::utohexstr(node.hash) : node.iri.str();
  };
  auto edgesOf = [&](size_t property) {
    return property < properties_.size() ? ArrayRef(properties_[property].edges) : ArrayRef<Edge>();
  };
  auto order = llvm::to_vector(llvm::seq(properties.size()));
  llvm::stable_sort(order,
                    [&](size_t a, size_t b) { return edgesOf(a).size() < edgesOf(b).size(); });
  size_t written = 0;
  for (size_t property : order) {
    if (!has(property))
      continue;
    std::vector<Link> links;
    for (Edge edge : edgesOf(property)) {
      const Link &link = links.emplace_back(Link{nameOf(edge.from), nameOf(edge.to)});
      written += sizeof(Link) + link.subject.size() + link.object.size();
      if (written > MostBytes)
        return;
    }
    properties[property]->links = std::move(links);
  }
}

} // namespace sparql_tidy::summary
