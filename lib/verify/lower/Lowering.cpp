// The order of the steps, and the small ones: hints, implicit grouping, named subqueries.
#include "verify/lower/Lowering.h"

#include "algebra/Equality.h"
#include "algebra/InternalNames.h"
#include "algebra/Transformer.h"
#include "support/Bags.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace sparql_tidy::verify {

namespace {

class VendorLowering : public Transformer {
public:
  using Transformer::Transformer;

  const Pattern *pattern(const Pattern *node) override {
    node = Transformer::pattern(node);
    if (node->selection)
      return withImplicitKeys(node);
    if (node->kind != Pattern::Bgp || llvm::none_of(node->triples, isHint))
      return node;
    SmallVector<TriplePattern> kept;
    for (const TriplePattern &triple : node->triples)
      (isHint(triple) ? hints : kept).push_back(triple);
    return algebra_.bgp(kept, node);
  }

  SmallVector<TriplePattern> hints;

private:
  static bool isHint(const TriplePattern &triple) {
    return triple.magic && triple.predicate &&
           llvm::any_of(dialects().front().hints,
                        [&](StringRef start) { return triple.predicate->text.starts_with(start); });
  }

  /// Without GROUP BY, Virtuoso groups by the variables that stand beside the aggregates.
  const Pattern *withImplicitKeys(const Pattern *select) {
    Selection selection = *select->selection;
    if (!selection.grouped || !selection.keys.empty() || selection.values || !select->syntax ||
        select->syntax->kind != syntax::Kind::Select)
      return select;
    SmallVector<Assignment> keys;
    for (const Assignment &column : selection.columns)
      if (!column.expression && select->child()->possible.contains(column.variable))
        keys.push_back({column.variable, algebra_.leaf(column.variable)});
    selection.keys = keys;
    return keys.empty() ? select : algebra_.select(select->child(), selection, select);
  }
};

/// A named subquery runs once however often it is included, unlike its copies.
size_t countSharedChoices(const Query &query) {
  llvm::SmallPtrSet<const Pattern *, 32> seen;
  size_t count = 0;
  for (const Operation &operation : query.operations)
    if (operation.root && query.usesExtensions)
      walk(operation.root, [&](const Pattern *part) {
        bool isNew = seen.insert(part).second;
        count += !isNew && (part->traits.arbitrary || part->traits.impure) ? 1 : 0;
        return isNew;
      });
  return count;
}

/// Whether both sides had the same hints.
bool lowerVendors(Lowered &lowered, Algebra &algebra) {
  std::array<SmallVector<TriplePattern>, 2> hints;
  for (auto [side, found] : llvm::zip(lowered.sides, hints)) {
    VendorLowering lowering(algebra);
    for (Operation &operation : side)
      lowering.transform(operation);
    found = lowering.hints;
  }
  return sameBags(hints[0], hints[1], sameTriple);
}

} // namespace

void forEachPattern(const Lowered &lowered, function_ref<void(const Pattern *)> visit) {
  for (const Operation &operation :
       llvm::concat<const Operation>(lowered.sides[0], lowered.sides[1]))
    if (operation.root)
      walk(operation.root, [&](const Pattern *part) {
        visit(part);
        return true;
      });
}

Lowered lowerForProof(const Query &left, const Query &right, LoweringOptions options,
                      Algebra &algebra) {
  Lowered lowered{{left.operations, right.operations}};
  if (countSharedChoices(left) != countSharedChoices(right))
    lowered.obstacle =
        "a named subquery that is included twice and may give other answers each time";
  if (!lowerVendors(lowered, algebra))
    lowered.obstacle = "query hints that differ";
  lowerLabels(lowered, algebra);
  lowerGivenVariables(lowered, std::nullopt, algebra);
  if (options.opensEndpoints)
    lowerEndpoints(lowered, Calls::Apart, algebra);
  if (options.hasHoles)
    lowerHoles(lowered, left, right, algebra);
  if (!options.opensEndpoints && !lowered.remoteGraphs.empty())
    lowered.obstacle = "a hole in VALUES, under a schema";
  hideRemoteGraphs(lowered, algebra);
  return lowered;
}

Lowered lowerForWitness(const Query &left, const Query &right, LoweringOptions options,
                        SampleKind kind, Algebra &algebra) {
  Lowered lowered{{left.operations, right.operations}};
  lowerVendors(lowered, algebra);
  lowerLabels(lowered, algebra);
  lowerGivenVariables(lowered, kind, algebra);
  if (options.opensEndpoints)
    lowerEndpoints(lowered, Calls::Together, algebra);
  for (const Operation &operation :
       llvm::concat<const Operation>(left.operations, right.operations))
    if (operation.management && operation.management->verb == syntax::Tok::Load)
      lowered.remoteGraphs.push_back(
          algebra.terms.iri(RemoteNamespace, operation.management->places[0].name->text));
  hideRemoteGraphs(lowered, algebra);
  return lowered;
}

} // namespace sparql_tidy::verify
