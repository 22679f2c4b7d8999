// Prefix declarations, and the published vocabularies that they name.
#pragma once

#include "syntax/Tree.h"

namespace sparql_tidy::lint {

struct Declaration {
  const syntax::Node *node;
  StringRef name, iri;
  Span iriPlace;
  bool used = false;
};

/// In the order of the text.
SmallVector<Declaration, 16> declarationsOf(const syntax::Tree &tree);
/// The edit that declares a prefix, after the other declarations at the top.
TextEdit declaration(const syntax::Tree &tree, StringRef name, StringRef iri);
/// Adds to each undeclared-prefix error the fix, if the prefix is well known.
void offerDeclarations(const syntax::Tree &tree, Diagnostics &errors);

const Vocabulary *vocabularyWithPrefix(StringRef prefix);
const Vocabulary *vocabularyAt(StringRef iri);
/// One whose IRI differs from `iri` only in scheme, "www.", case or the last delimiter.
const Vocabulary *vocabularyNear(StringRef iri);
/// An IRI up to its last '#' or '/'.
StringRef namespaceOf(StringRef iri);

} // namespace sparql_tidy::lint
