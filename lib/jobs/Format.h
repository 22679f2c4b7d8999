#pragma once

#include "config/Settings.h"
#include "syntax/FormatOptions.h"

namespace sparql_tidy {

/// The query in a tidy layout. Only its syntax has to be right; a template is left as it is.
Expected<std::string> format(StringRef text, const Settings &settings,
                             const FormatOptions &options = {});

} // namespace sparql_tidy
