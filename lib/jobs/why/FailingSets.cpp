#include "jobs/why/FailingSets.h"

namespace sparql_tidy::why {

static bool liesWithin(const Subset &inner, const Subset &outer) { return !inner.test(outer); }

Inquest::Outcome FailingSets::outcomeOfPiece(const Subset &piece) {
  for (const auto &[other, outcome] : probed_)
    if ((outcome == Inquest::NoAnswers && liesWithin(other, piece)) ||
        (outcome == Inquest::HasAnswers && liesWithin(piece, other)))
      return outcome;
  if (llvm::is_contained(llvm::make_first_range(probed_), piece))
    return Inquest::NotKnown;
  return probed_.emplace_back(piece, inquiry_.outcomeOf(subsets_.partsOf(piece))).second;
}

Inquest::Outcome FailingSets::outcomeOf(const Subset &subset) {
  Inquest::Outcome whole = Inquest::HasAnswers;
  for (const Subset &piece : subsets_.components(subsets_.meaningful(subset))) {
    Inquest::Outcome outcome = outcomeOfPiece(piece);
    if (outcome == Inquest::NoAnswers)
      return outcome;
    if (outcome == Inquest::NotKnown)
      whole = outcome;
  }
  return whole;
}

std::optional<Subset> FailingSets::failingWithin(const Subset &subset) {
  Inquest::Outcome outcome = outcomeOf(subset);
  if (outcome != Inquest::NotKnown)
    return outcome == Inquest::NoAnswers ? std::optional(subset) : std::nullopt;
  // The whole is too much work, but a beginning may not be.
  Subset grown = subsets_.none();
  for (unsigned index : subset.set_bits()) {
    grown.set(index);
    outcome = outcomeOf(grown);
    if (outcome == Inquest::NoAnswers)
      return grown;
    if (outcome == Inquest::NotKnown)
      grown.reset(index);
  }
  return std::nullopt;
}

FailingSet FailingSets::shrink(Subset subset) {
  FailingSet found{subsets_.meaningful(subset)};
  for (size_t index = subset.size(); index-- > 0;) {
    if (!found.members[index])
      continue;
    subset = found.members;
    subset.reset(index);
    Inquest::Outcome outcome = outcomeOf(subset);
    if (outcome == Inquest::NoAnswers)
      found.members = subsets_.meaningful(subset);
    found.isMinimal &= outcome != Inquest::NotKnown;
  }
  return found;
}

std::vector<FailingSet> FailingSets::find() {
  constexpr size_t MostSets = 6, MostTries = 40;
  std::vector<FailingSet> found;
  // Most slips leave one pattern without a match, and those probes are the cheapest.
  for (size_t index = 0; index < subsets_.all().size(); ++index) {
    Subset single = subsets_.none();
    single.set(index);
    if (outcomeOf(single) == Inquest::NoAnswers)
      found.push_back({single});
  }
  std::vector<Subset> candidates{subsets_.all()};
  for (const FailingSet &single : found)
    candidates[0].reset(single.members);
  size_t most = found.size() + MostSets;
  for (size_t next = 0; next < std::min(candidates.size(), MostTries); ++next) {
    if (found.size() >= most || inquiry_.isOver())
      break;
    Subset candidate = candidates[next];
    auto inside = llvm::find_if(
        found, [&](const FailingSet &known) { return liesWithin(known.members, candidate); });
    if (inside == found.end()) {
      std::optional<Subset> failing = failingWithin(candidate);
      if (!failing)
        continue;
      inside = found.insert(found.end(), shrink(*failing));
    }
    for (unsigned member : inside->members.set_bits()) {
      Subset smaller = candidate;
      smaller.reset(member);
      if (!llvm::is_contained(candidates, smaller))
        candidates.push_back(smaller);
    }
  }
  llvm::stable_sort(found, [](const FailingSet &a, const FailingSet &b) {
    return a.members.count() < b.members.count();
  });
  return found;
}

} // namespace sparql_tidy::why
