// The minimal failing subqueries of a group. One is found by dropping each part in turn, and the
// others by leaving out a member of each that is known, which is a search of their hitting sets.
#pragma once

#include "jobs/why/Inquiry.h"
#include "jobs/why/Subsets.h"

namespace sparql_tidy::why {

struct FailingSet {
  Subset members;
  /// False if it is not known of some member that the others have answers without it.
  bool isMinimal = true;
};

class FailingSets {
public:
  FailingSets(Inquiry &inquiry, const Subsets &subsets) : inquiry_(inquiry), subsets_(subsets) {}

  /// A few of them, the smallest first.
  std::vector<FailingSet> find();
  /// Of the meaningful members of `subset`. No probe is run for what earlier ones imply.
  Inquest::Outcome outcomeOf(const Subset &subset);

private:
  Inquest::Outcome outcomeOfPiece(const Subset &piece);
  /// Some of `subset` that is known to have no answers.
  std::optional<Subset> failingWithin(const Subset &subset);
  FailingSet shrink(Subset subset);

  Inquiry &inquiry_;
  const Subsets &subsets_;
  std::vector<std::pair<Subset, Inquest::Outcome>> probed_;
};

} // namespace sparql_tidy::why
