#pragma once

#include "support/Span.h"

namespace sparql_tidy {

struct TextEdit {
  Span span;
  std::string replacement;
};

/// `edits` must not overlap. Insertions at one place keep their order.
std::string applyEdits(StringRef text, std::vector<TextEdit> edits);

/// The one edit that turns `before` into `after`, cut down to the words that differ.
TextEdit editBetween(StringRef before, StringRef after);

/// Deletes `span`, and its line if nothing else is on it.
TextEdit deletion(StringRef text, Span span);

} // namespace sparql_tidy
