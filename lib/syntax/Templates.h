// Placeholders of template engines: `{{ x }}`, `{% if %}`, `${x}`, `%x%`, `{x}`, `%s`, `<%= x %>`.
#pragma once

#include "syntax/Tree.h"

namespace sparql_tidy::syntax {

struct Filled {
  /// As long as the template, so that offsets hold for both.
  std::string text;
  std::vector<Span> holes;
  /// Some hole may stand for variables, patterns or declarations, and not just for part of a term.
  bool hidesStructure = false;
};

/// Puts into each hole whatever lets the query parse: part of a name, a term, a number or nothing.
/// Of the branches of a conditional, the first is kept.
Filled fillHoles(StringRef text, const Language &language);

} // namespace sparql_tidy::syntax
