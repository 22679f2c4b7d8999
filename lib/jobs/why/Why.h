// The work of `why`: what leaves a query without answers, or how its rows come about.
#pragma once

#include "jobs/Evaluate.h"
#include "support/Diagnostic.h"

namespace sparql_tidy::why {

class Prober;

struct Inquest {
  enum Outcome : uint8_t { NoAnswers, HasAnswers, NotKnown };

  /// Of the query's pattern, HAVING and OFFSET. A count of nothing is one row, and so an answer.
  Outcome outcome = NotKnown;
  /// Causes are in the order of the text, and steps in the order in which they were counted.
  Diagnostics findings;
  unsigned probes = 0;
  /// The probes that ran out of budget or time, or were not run for lack of it.
  unsigned undecided = 0;
};

/// Asks the reference evaluator. `now` is an xsd:dateTime for NOW(), or empty.
Expected<Inquest> askData(StringRef query, ArrayRef<DataFile> data, const Settings &settings,
                          StringRef now = {});
/// Asks anything else that can run a probe.
Expected<Inquest> askProber(StringRef query, Prober &prober, const Settings &settings);

} // namespace sparql_tidy::why
