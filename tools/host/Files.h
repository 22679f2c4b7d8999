#pragma once

#include "api/Settings.h"
#include "support/Encoding.h"

namespace sparql_tidy::host {

constexpr StringRef StandardInput = "-";

/// How a path is shown to the user.
std::string displayName(StringRef path);

/// Errors start with the path. "-" is standard input.
Expected<std::string> readBytes(StringRef path, size_t limit);
Expected<DecodedText> readText(StringRef path, size_t limit = limits::QueryBytes);

/// RDF, which may be larger than a query.
Expected<NamedText> readData(StringRef path);
std::string fileIri(StringRef path);

/// All of `bytes` or nothing: the file is replaced in one step, keeping its mode and any link to
/// it.
Error replaceFile(StringRef path, StringRef bytes);

} // namespace sparql_tidy::host
