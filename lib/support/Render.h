#pragma once

#include "support/Diagnostic.h"
#include "support/LineIndex.h"

namespace sparql_tidy {

/// Writes a diagnostic as a compiler would: place, message, source line and caret.
void renderDiagnostic(raw_ostream &out, const Diagnostic &diagnostic, StringRef path,
                      const LineIndex &lines, bool colour = false);

/// `text` with whatever could drive a terminal or start a line replaced by U+FFFD.
std::string printable(StringRef text);

/// The columns that printable `text` takes on a terminal.
unsigned displayWidth(StringRef text);

} // namespace sparql_tidy
