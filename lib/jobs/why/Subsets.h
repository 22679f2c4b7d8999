// Which subsets of a group's parts are worth a probe.
#pragma once

#include "jobs/why/Parts.h"

namespace sparql_tidy::why {

/// A bit for each part.
using Subset = llvm::SmallBitVector;

class Subsets {
public:
  /// `parts` must outlive it.
  explicit Subsets(ArrayRef<Part> parts);

  Subset none() const { return Subset(parts_.size()); }
  Subset all() const { return Subset(parts_.size(), true); }
  PartList partsOf(const Subset &subset) const;

  /// Without each filter, BIND, OPTIONAL and MINUS that lacks the parts that bind its variables. If
  /// what remains has no answers, then neither has the whole group.
  Subset meaningful(const Subset &subset) const;
  /// The pieces that share no variable. Probing them apart avoids their cross product.
  std::vector<Subset> components(const Subset &subset) const;
  /// The members of `subset` that variables connect with `part`.
  PartList partsNear(const Part &part, const Subset &subset) const;

private:
  bool hasItsInputs(size_t index, const Subset &earlier) const;
  /// The members of `among` that variables lead to from `variables`.
  Subset reachedFrom(VarSet variables, const Subset &among) const;
  /// In how many pieces the members of `among` are that bind the variables of a part.
  size_t piecesJoinedBy(size_t index, Subset among) const;

  ArrayRef<Part> parts_;
  /// For each part: what every row of the parts before it binds.
  std::vector<VarSet> certainBefore_;
  /// For each part: `piecesJoinedBy` in the whole group.
  std::vector<size_t> piecesInWhole_;
};

} // namespace sparql_tidy::why
