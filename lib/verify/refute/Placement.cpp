#include "verify/refute/Placement.h"

#include "verify/prover/Samples.h"

#include <llvm/ADT/SetVector.h>

namespace sparql_tidy::verify {

/// Gives each resource a value of its own.
static void addDescriptions(std::vector<Quad> &quads, const Claim &claim, TermTable &terms) {
  llvm::SetVector<Term> resources;
  for (const Quad &quad : quads)
    resources.insert(quad.triple.begin(), quad.triple.end());
  for (const Side &side : {claim.left, claim.right})
    resources.insert(side.operation->described.begin(), side.operation->described.end());
  for (Term resource : resources)
    if (resource->isIri())
      quads.push_back({{resource, terms.iri(RdfsNamespace, "comment"), terms.string("text")}});
}

/// The graphs that only one side reads, and one that both read; null is the default graph.
static SmallVector<Term> tellingGraphs(const Claim &claim,
                                       SmallVector<Term, 0> Operation::*clauses) {
  constexpr size_t MostOfOneSide = 2;
  std::array<llvm::SetVector<Term>, 2> read;
  for (size_t side : {0, 1})
    for (const Operation &operation : (side ? claim.right : claim.left).operations()) {
      read[side].insert((operation.*clauses).begin(), (operation.*clauses).end());
      if (operation.defaultGraphs.empty() && operation.namedGraphs.empty())
        read[side].insert(clauses == &Operation::defaultGraphs ? operation.target : nullptr);
    }
  SmallVector<Term> found;
  for (size_t side : {0, 1}) {
    llvm::SetVector<Term> own = read[side];
    own.set_subtract(read[1 - side]);
    llvm::append_range(found, own.getArrayRef().take_front(MostOfOneSide));
  }
  if (const auto *shared =
          llvm::find_if(read[0], [&](Term name) { return read[1].contains(name); });
      shared != read[0].end())
    found.push_back(*shared);
  if (found.empty())
    found.push_back(nullptr);
  return found;
}

std::vector<std::vector<Quad>> placementsOf(std::vector<Quad> quads, const Claim &claim,
                                            TermTable &terms) {
  if (!claim.isOfUpdates() && claim.left.operation->form == Operation::Describe)
    addDescriptions(quads, claim, terms);
  std::vector<std::vector<Quad>> placements;
  for (Term defaultGraph : tellingGraphs(claim, &Operation::defaultGraphs))
    for (Term namedGraph : tellingGraphs(claim, &Operation::namedGraphs)) {
      std::vector<Quad> placed = quads;
      for (Quad &quad : placed) {
        if (!quad.graph)
          quad.graph = defaultGraph;
        else if (namedGraph && quad.graph->text.starts_with(SampleNamespace))
          quad.graph = namedGraph;
      }
      if (!llvm::is_contained(placements, placed))
        placements.push_back(std::move(placed));
    }
  // An update may read one graph and delete from another.
  if (claim.isOfUpdates() && !llvm::is_contained(placements, quads))
    placements.push_back(std::move(quads));
  return placements;
}

} // namespace sparql_tidy::verify
