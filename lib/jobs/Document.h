// Files that are a query, or that hold queries.
#pragma once

#include "config/Settings.h"
#include "embedded/DocumentKind.h"
#include "jobs/Coverage.h"
#include "syntax/FormatOptions.h"

namespace sparql_tidy {

/// The settings of the file, with what it declares and binds for `query`.
Settings settingsFor(const EmbeddedQuery &query, const Settings &ofFile);

/// None in a program, if the settings say so.
std::vector<EmbeddedQuery> queriesIn(StringRef text, const DocumentKind *kind,
                                     const Settings &settings);

/// `check` on each query, with places and fixes in the enclosing file.
Diagnostics checkDocument(StringRef text, const DocumentKind *kind, const Settings &settings,
                          Coverage *coverage = nullptr);
/// `format` on each query. Embedded ones that do not parse stay as they are.
Expected<std::string> formatDocument(StringRef text, const DocumentKind *kind,
                                     const Settings &settings, const FormatOptions &options = {});

} // namespace sparql_tidy
