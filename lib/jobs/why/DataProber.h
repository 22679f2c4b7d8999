#pragma once

#include "jobs/Evaluate.h"
#include "jobs/why/Prober.h"

namespace sparql_tidy::why {

/// Runs probes on data in memory, within the budget of `settings`. The arguments must outlive it.
std::unique_ptr<Prober> proberOf(ArrayRef<DataFile> data, const Settings &settings, StringRef now);

} // namespace sparql_tidy::why
