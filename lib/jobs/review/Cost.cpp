#include "jobs/review/Cost.h"

#include "jobs/EstimatedPlan.h"
#include "summary/Summary.h"

namespace sparql_tidy {

/// Of all its operations together.
static std::optional<double> expectedMilliseconds(StringRef text, const Settings &settings) {
  Job job(settings);
  syntax::Template whole = job.asTemplate(text);
  // A hole that stands for patterns may be what makes the query cheap.
  if (!whole.readings.empty() && whole.readings[0].has(syntax::HoleRole::Pattern))
    return std::nullopt;
  Query query = whole.readings.empty() ? job.parse(text) : job.parse(whole.readings[0]);
  if (!query.isValid())
    return std::nullopt;
  double total = 0;
  for (const Operation &operation : query.operations) {
    if (!operation.root)
      continue;
    std::optional<Explanation::Estimate> estimate = estimatePlan(operation, job);
    if (!estimate)
      return std::nullopt;
    total += estimate->milliseconds;
  }
  return total;
}

std::optional<QueryChange::Cost> muchCostlier(StringRef before, const Settings &ofBefore,
                                              StringRef after, const Settings &ofAfter) {
  constexpr double LeastFactor = 10, LeastMilliseconds = 10;
  if (!summary::ifCounted(ofBefore.summary.get()) || !summary::ifCounted(ofAfter.summary.get()))
    return std::nullopt;
  std::optional<double> now = expectedMilliseconds(after, ofAfter);
  if (!now || *now < LeastMilliseconds)
    return std::nullopt;
  std::optional<double> old = expectedMilliseconds(before, ofBefore);
  if (!old || *now < *old * LeastFactor)
    return std::nullopt;
  return QueryChange::Cost{*old, *now};
}

} // namespace sparql_tidy
