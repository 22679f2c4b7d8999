#pragma once

#include "support/Llvm.h"

namespace sparql_tidy::host {

/// The files below `folder` that `wanted` accepts, sorted. Hidden folders and links to folders are
/// not entered.
Expected<std::vector<std::string>> filesBelow(StringRef folder,
                                              function_ref<bool(StringRef)> wanted);

} // namespace sparql_tidy::host
