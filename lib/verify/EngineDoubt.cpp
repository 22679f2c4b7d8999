#include "verify/EngineDoubt.h"

#include "algebra/Equality.h"
#include "analysis/Pitfalls.h"
#include "support/Bags.h"

namespace sparql_tidy::verify {

static const Pattern *withoutSlice(const Pattern *root, Algebra &algebra) {
  if (!root || !root->selection->isSliced())
    return root;
  Selection selection = *root->selection;
  selection.offset = 0;
  selection.limit.reset();
  return algebra.select(root->child(), selection);
}

EngineDoubt doubtAbout(const Lowered &lowered, Departures departures, Algebra &algebra) {
  // An engine that gets one of two equal patterns wrong gets the other wrong in the same way.
  auto isAlike = [&](const Operation &a, const Operation &b) {
    return samePattern(withoutSlice(a.root, algebra), withoutSlice(b.root, algebra));
  };
  if (departures.empty() || llvm::equal(lowered.sides[0], lowered.sides[1], isAlike))
    return {};
  EngineDoubt doubt;
  std::array<Departures, 2> met;
  std::array<SmallVector<std::pair<Term, const Path *>>, 2> properties;
  std::array<VarSet, 2> columns;
  for (size_t side : {0, 1})
    for (const Operation &operation : lowered.sides[side]) {
      if (!operation.root)
        continue;
      for (const Pitfall &pitfall : findPitfalls(operation, operation.root, departures)) {
        met[side] = met[side] | Departures{pitfall.departure};
        if (doubt.reason.empty())
          doubt.reason = describe(pitfall.departure, departures);
      }
      columns[side] |= operation.root->possible;
      walk(operation.root, [&](const Pattern *part) {
        for (const TriplePattern &triple : part->triples)
          properties[side].emplace_back(triple.predicate, triple.path);
        return true;
      });
    }
  doubt.allowsNoWitness = met[0] != met[1] && columns[0] == columns[1] &&
                          sameBags(properties[0], properties[1], [](auto a, auto b) {
                            return a.first == b.first && samePath(a.second, b.second);
                          });
  return doubt;
}

} // namespace sparql_tidy::verify
