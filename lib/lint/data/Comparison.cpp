#include "lint/data/Comparison.h"

#include "summary/Summary.h"

namespace sparql_tidy::lint::data {

bool Comparison::isEmpty(const Region &region) const { return empty.contains(&region); }

Mismatch &Search::add(const Region &region, StringRef rule, Span place, const Twine &message) {
  return comparison.mismatches.emplace_back(
      Mismatch{&region, {rule, Severity::Warning, place, message.str()}});
}

Steps Search::soundStepsAt(const Region &region, Term node) const {
  Steps steps = region.stepsAt(node);
  llvm::erase_if(steps, [&](const Step *step) { return blamed.contains(step); });
  return steps;
}

static void findEmptyRegions(Comparison &comparison) {
  for (const Mismatch &mismatch : comparison.mismatches)
    if (mismatch.emptiesRegion)
      comparison.empty.insert(mismatch.region);
  DenseMap<const Pattern *, size_t> emptyBranches;
  for (const Region &region : llvm::reverse(comparison.regions))
    if (region.parent && !region.isOneGroup && comparison.isEmpty(region) &&
        (region.kind == Region::Needed ||
         (region.kind == Region::Branch &&
          ++emptyBranches[region.owner] == region.owner->children.size())))
      comparison.empty.insert(region.parent);
}

const Comparison &comparisonOf(Linter &linter) {
  if (linter.comparison)
    return *linter.comparison;
  auto comparison = std::make_shared<Comparison>();
  comparison->regions = regionsOf(linter);
  Search search{linter, *linter.summary, *comparison};
  for (const Region &region : comparison->regions) {
    // Each step is held against the others.
    size_t size = region.steps.size() + region.conditions.size();
    if (!linter.budget.spend(size * size))
      break;
    findAbsentTerms(search, region);
    findUnlikeLiterals(search, region);
    (linter.summary->shapes ? findShapeConflicts : findConflicts)(search, region);
    findRejections(search, region);
  }
  findEmptyRegions(*comparison);
  linter.comparison = comparison;
  return *comparison;
}

} // namespace sparql_tidy::lint::data
