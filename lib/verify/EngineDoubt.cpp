#include "verify/EngineDoubt.h"

#include "algebra/Equality.h"
#include "algebra/Transformer.h"
#include "analysis/Pitfalls.h"

namespace sparql_tidy::verify {

namespace {
class ConstantCollector : public Transformer {
public:
  ConstantCollector(DenseMap<Term, unsigned> &found, Algebra &algebra)
      : Transformer(algebra), found_(found) {}

  Term term(Term node) override {
    if (node->ground || node->isAnonymous())
      ++found_[node];
    return node;
  }

private:
  DenseMap<Term, unsigned> &found_;
};
} // namespace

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
  std::array<DenseMap<Term, unsigned>, 2> constants;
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
      Operation copy = operation;
      ConstantCollector(constants[side], algebra).transform(copy);
    }
  doubt.allowsNoWitness =
      met[0] != met[1] && columns[0] == columns[1] && constants[0] == constants[1];
  return doubt;
}

} // namespace sparql_tidy::verify
