// The options of the commands that run queries.
#pragma once

#include "cli/Arguments.h"
#include "endpoint/Clock.h"
#include "jobs/Evaluate.h"

namespace sparql_tidy::cli {

/// The files of `--data` and `--named`.
Expected<std::vector<DataFile>> readDataFiles(const Arguments &arguments);
/// The value of `--time`.
Expected<endpoint::Duration> timeAllowed(const Arguments &arguments);
/// As an xsd:dateTime, for NOW().
std::string currentTime();

} // namespace sparql_tidy::cli
