// All that `why` needs of the data.
#pragma once

#include "eval/Evaluator.h"

namespace sparql_tidy::why {

/// A question about the first `limit` rows of `pattern`, in any order.
struct Probe {
  const Pattern *pattern;
  uint64_t limit;
  /// The variables whose values are wanted. With none, the rows are only counted.
  ArrayRef<Term> columns = {};
};

struct ProbeResult {
  uint64_t count = 0;
  /// A cell for each of the probe's columns.
  Solutions rows = {};
  /// There may be more rows than `count`, even if that is below the limit or zero.
  bool isCut = false;

  static ProbeResult notKnown() { return {.isCut = true}; }
};

class Prober {
public:
  virtual ~Prober() = default;
  /// Called once, before any probe. Both arguments outlive the last probe.
  virtual Error prepare(const Operation &operation, Algebra &algebra) = 0;
  /// An error means that there is no use in going on.
  virtual Expected<ProbeResult> run(const Probe &probe) = 0;
  /// How many rows it is fair to ask for, to see what values there are.
  virtual uint64_t sampleSize() const { return 2000; }
};

} // namespace sparql_tidy::why
