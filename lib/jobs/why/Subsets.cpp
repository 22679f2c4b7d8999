#include "jobs/why/Subsets.h"

namespace sparql_tidy::why {

Subsets::Subsets(ArrayRef<Part> parts) : parts_(parts) {
  VarSet certain;
  Subset earlier = none();
  for (auto [index, part] : llvm::enumerate(parts)) {
    certainBefore_.push_back(certain);
    piecesInWhole_.push_back(part.isJoined() ? 0 : piecesJoinedBy(index, earlier));
    certain |= part.certain;
    earlier.set(index);
  }
}

PartList Subsets::partsOf(const Subset &subset) const {
  PartList parts;
  for (unsigned index : subset.set_bits())
    parts.push_back(parts_[index]);
  return parts;
}

Subset Subsets::meaningful(const Subset &subset) const {
  Subset kept = none();
  for (unsigned index : subset.set_bits())
    if (parts_[index].isJoined() || hasItsInputs(index, kept))
      kept.set(index);
  return kept;
}

bool Subsets::hasItsInputs(size_t index, const Subset &earlier) const {
  const Part &part = parts_[index];
  // What a SERVICE reads cannot be told from its text.
  if (part.pattern && part.pattern->traits.barrier)
    return earlier.count() == index;
  VarSet open = part.mentioned - certainBefore_[index];
  VarSet missing = part.mentioned & certainBefore_[index];
  for (size_t other = 0; other < index; ++other) {
    if (earlier[other])
      missing -= parts_[other].certain;
    else if (parts_[other].possible.intersects(open))
      return false;
  }
  // It may compare the rows of two pieces only if the query does not connect them either.
  return missing.empty() && piecesJoinedBy(index, earlier) <= piecesInWhole_[index];
}

size_t Subsets::piecesJoinedBy(size_t index, Subset among) const {
  VarSet bound;
  for (size_t other = 0; other < index; ++other) {
    if (parts_[other].possible.empty())
      among.reset(other);
    if (among.test(other))
      bound |= parts_[other].possible;
  }
  // One variable is in one piece. Most parts end here, which keeps long groups quick.
  if (size_t shared = (bound & parts_[index].mentioned).size(); shared <= 1)
    return shared;
  return llvm::count_if(components(among), [&](const Subset &piece) {
    return llvm::any_of(piece.set_bits(), [&](unsigned member) {
      return parts_[member].possible.intersects(parts_[index].mentioned);
    });
  });
}

Subset Subsets::reachedFrom(VarSet variables, const Subset &among) const {
  Subset reached = none();
  for (bool grew = true; grew;) {
    grew = false;
    for (unsigned index : among.set_bits())
      if (!reached[index] && parts_[index].mentioned.intersects(variables)) {
        reached.set(index);
        variables |= parts_[index].mentioned;
        grew = true;
      }
  }
  return reached;
}

std::vector<Subset> Subsets::components(const Subset &subset) const {
  if (llvm::any_of(subset.set_bits(), [&](unsigned index) {
        return parts_[index].pattern && parts_[index].pattern->traits.barrier;
      }))
    return {subset};
  std::vector<Subset> pieces;
  for (Subset left = subset; left.any(); left.reset(pieces.back())) {
    int first = left.find_first();
    pieces.push_back(reachedFrom(parts_[first].mentioned, left));
    pieces.back().set(first);
  }
  return pieces;
}

PartList Subsets::partsNear(const Part &part, const Subset &subset) const {
  Subset near = none();
  for (const Subset &piece : components(subset))
    if (possibleIn(partsOf(piece)).intersects(part.mentioned))
      near |= piece;
  return partsOf(near);
}

} // namespace sparql_tidy::why
