#pragma once

#include "api/Settings.h"

namespace sparql_tidy {

/// Compiles rewrite rules from their YAML files. An error names the file, the line and the cause.
Expected<std::shared_ptr<const UserRules>> loadUserRules(ArrayRef<NamedText> files);

} // namespace sparql_tidy
