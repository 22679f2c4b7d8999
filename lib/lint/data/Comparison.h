// A query held against a summary: where it asks for what the data does not have.
#pragma once

#include "lint/data/Regions.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace sparql_tidy::lint::data {

/// Why a region matches nothing.
struct Mismatch {
  const Region *region;
  Diagnostic finding;
  /// It looks like a slip of the pen, and not like a question that this data has no answer to.
  bool isSlip = false;
  /// False for a property of a path that can do without it.
  bool emptiesRegion = true;
};

struct Comparison {
  std::deque<Region> regions;
  std::deque<Mismatch> mismatches;

  /// Whether it has a mismatch, or needs a region that has.
  bool isEmpty(const Region &region) const;
  /// The regions that are known to match nothing.
  llvm::SmallPtrSet<const Region *, 8> empty;
};

/// Made on the first call. The linter must have a summary.
const Comparison &comparisonOf(Linter &linter);

/// What the searches for mismatches share.
struct Search {
  Linter &linter;
  const summary::Summary &summary;
  Comparison &comparison;
  /// The steps that a mismatch is about. Later searches leave them out, so a slip is told once.
  llvm::SmallPtrSet<const Step *, 8> blamed = {};

  Mismatch &add(const Region &region, StringRef rule, Span place, const Twine &message);
  /// Those of `Region::stepsAt` that are not blamed.
  Steps soundStepsAt(const Region &region, Term node) const;
};

// The searches, each in a file of its name, in the order in which they run.
void findAbsentTerms(Search &search, const Region &region);
void findUnlikeLiterals(Search &search, const Region &region);
void findConflicts(Search &search, const Region &region);
void findShapeConflicts(Search &search, const Region &region);
void findRejections(Search &search, const Region &region);

} // namespace sparql_tidy::lint::data
