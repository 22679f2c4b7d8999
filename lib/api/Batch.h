#pragma once

#include "api/Settings.h"

namespace sparql_tidy {

/// The reply to one line of the `batch` protocol, without a line ending.
std::string serveRequest(StringRef line, const Settings &defaults);
/// A reply to a line that could not be read at all.
std::string errorReply(StringRef message);

} // namespace sparql_tidy
