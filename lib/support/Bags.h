#pragma once

#include "support/Llvm.h"

namespace sparql_tidy {

/// Whether two lists have the same members as often, where `same` is an equivalence. No pair is
/// compared twice, which keeps the comparison of nested lists polynomial. A member is looked for
/// only near its own place, so a long list that has been shuffled counts as different.
template <typename Range, typename Same = std::equal_to<>>
bool sameBags(const Range &a, const Range &b, Same same = {}) {
  constexpr size_t Farthest = 500;
  if (a.size() != b.size())
    return false;
  SmallVector<const typename Range::value_type *, 8> unpaired(llvm::make_pointer_range(b));
  llvm::MutableArrayRef rest(unpaired);
  for (const auto &member : a) {
    auto near = rest.take_front(Farthest);
    auto *partner = llvm::find_if(near, [&](const auto *other) { return same(member, *other); });
    if (partner == near.end())
      return false;
    std::rotate(near.begin(), partner, partner + 1);
    rest = rest.drop_front();
  }
  return true;
}

} // namespace sparql_tidy
