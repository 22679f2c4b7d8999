#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace sparql_tidy {

/// A count of steps left. Work is bounded by steps, not time, so results do not depend on the
/// machine. Steps spent on a share are also spent on the budget it came from.
class Budget {
public:
  explicit Budget(uint64_t steps, const std::atomic<bool> *cancelled = nullptr)
      : left_(steps), cancelled_(cancelled) {}
  Budget(Budget &whole, uint64_t share)
      : left_(std::min(share, whole.left_)), cancelled_(whole.cancelled_), whole_(&whole) {}

  /// False once the budget is used up or the work is cancelled, and from then on.
  bool spend(uint64_t steps = 1) {
    for (Budget *budget = this; budget; budget = budget->whole_)
      budget->left_ -= std::min(steps, budget->left_);
    return !exhausted();
  }
  bool exhausted() const {
    return left_ == 0 || (cancelled_ && cancelled_->load(std::memory_order_relaxed));
  }
  uint64_t left() const { return left_; }

private:
  uint64_t left_;
  const std::atomic<bool> *cancelled_;
  Budget *whole_ = nullptr;
};

} // namespace sparql_tidy
