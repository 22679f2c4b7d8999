#include "rdf/Dataset.h"

#include <llvm/ADT/SetVector.h>

namespace sparql_tidy {

/// Compares `count` parts of two triples, going round from the part `first`.
static auto byParts(size_t first, size_t count) {
  return [=](const Triple &a, const Triple &b) {
    for (size_t step = 0; step < count; ++step)
      if (size_t part = (first + step) % 3; a[part] != b[part])
        return a[part]->id < b[part]->id;
    return false;
  };
}

Graph::Graph(std::vector<Triple> triples) {
  llvm::sort(triples, byParts(0, 3));
  triples.erase(llvm::unique(triples), triples.end());
  for (size_t first : {1, 2}) {
    indexes_[first] = triples;
    llvm::sort(indexes_[first], byParts(first, 3));
  }
  indexes_[0] = std::move(triples);
}

ArrayRef<Triple> Graph::matching(const Triple &pattern) const {
  size_t first = 0;
  for (size_t part = 0; part < 3; ++part)
    if (pattern[part] && !pattern[(part + 2) % 3])
      first = part;
  ArrayRef<Triple> index = indexes_[first];
  auto [begin, end] = std::equal_range(index.begin(), index.end(), pattern,
                                       byParts(first, 3 - llvm::count(pattern, nullptr)));
  return {begin, end};
}

std::vector<Term> Graph::nodes() const {
  llvm::SetVector<Term, std::vector<Term>> found;
  for (const Triple &triple : triples()) {
    found.insert(triple[0]);
    found.insert(triple[2]);
  }
  return found.takeVector();
}

Dataset::Dataset(ArrayRef<Quad> quads) {
  llvm::MapVector<Term, std::vector<Triple>> byGraph;
  for (const Quad &quad : quads)
    byGraph[quad.graph].push_back(quad.triple);
  for (auto &[name, triples] : byGraph)
    (name ? named[name] : defaultGraph) = Graph(std::move(triples));
}

} // namespace sparql_tidy
