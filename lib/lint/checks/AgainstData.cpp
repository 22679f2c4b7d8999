// The checks that report a mismatch of the query and the data. One search serves them all, so that
// a slip is told once, by the check that explains it best.
#include "lint/data/Comparison.h"

namespace sparql_tidy::lint {

/// The innermost part around `region` that the query can do without; null if there is none.
static const data::Region *dispensablePart(const data::Comparison &comparison,
                                           const data::Region *region) {
  auto isNeeded = [&](const data::Region &part) {
    if (part.kind != data::Region::Branch)
      return part.kind == data::Region::Needed;
    return llvm::all_of(comparison.regions, [&](const data::Region &other) {
      return other.owner != part.owner || comparison.isEmpty(other);
    });
  };
  while (region && isNeeded(*region))
    region = region->parent;
  return region;
}

/// Whether an aggregate between `region` and `part` makes a row of nothing.
static bool isAggregatedWithin(const data::Region *region, const data::Region *part) {
  for (; region != part; region = region->parent)
    if (region->isOneGroup)
      return true;
  return false;
}

static StringRef consequenceFor(const data::Region &part) {
  if (part.kind == data::Region::Optional)
    return "this OPTIONAL never matches: ";
  return part.kind == data::Region::Branch ? "this branch never matches: "
                                           : "this test never finds a match: ";
}

void checkAgainstData(Linter &linter) {
  const data::Comparison &comparison = data::comparisonOf(linter);
  for (const data::Mismatch &mismatch : comparison.mismatches) {
    const Diagnostic &cause = mismatch.finding;
    const data::Region *part = dispensablePart(comparison, mismatch.region);
    // A query that is written for many datasets has parts that this one does not need.
    bool isHarmless = !mismatch.isSlip && (part || !mismatch.emptiesRegion);
    bool emptiesPart = part && mismatch.emptiesRegion && !isAggregatedWithin(mismatch.region, part);
    bool isOfOptional = isHarmless && emptiesPart && part->kind == data::Region::Optional;
    if (linter.rule->name != (isOfOptional ? "optional-unmatched" : cause.rule) ||
        linter.isExplained(cause.span))
      continue;
    Diagnostic &finding =
        linter.report(cause.span, (emptiesPart ? consequenceFor(*part) : "") + cause.message);
    finding.notes = cause.notes;
    finding.help = cause.help;
    if (!isHarmless)
      finding.fix = cause.fix;
    else if (!isOfOptional)
      finding.severity = std::min(finding.severity, Severity::Info);
  }
}

} // namespace sparql_tidy::lint
