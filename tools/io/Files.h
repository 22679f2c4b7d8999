#pragma once

#include "config/Settings.h"
#include "support/Encoding.h"

namespace sparql_tidy::io {

constexpr StringRef StandardInput = "-";

/// How a path is shown to the user.
std::string displayName(StringRef path);

/// Errors start with the path. "-" is standard input.
Expected<std::string> readBytes(StringRef path, size_t limit);
Expected<DecodedText> readText(StringRef path, size_t limit = limits::QueryBytes);

/// RDF, which may be larger than a query, and as XML may declare its encoding.
Expected<NamedText> readData(StringRef path);
std::string fileIri(StringRef path);
/// Whether it is a path on Windows, which the WebAssembly module is given as `/C:/folder`.
bool startsWithDrive(StringRef path);
/// Whether it is such a path as people write it, and as `displayName` does: `C:/folder`.
bool isShownWithDrive(StringRef path);
/// Without "." and "..", and with links left as they are. `from` is the current folder if empty.
std::string absolutePath(StringRef path, StringRef from = {});
std::string relativePath(StringRef path, StringRef folder);
/// Whether a file with embedded queries that cannot be read as text names SPARQL or SHACL near its
/// start.
bool mayHoldQueries(StringRef path);
/// Whether a program can be read, and has anything in it that looks like SPARQL.
bool mayHoldSparqlStrings(StringRef path);

} // namespace sparql_tidy::io
