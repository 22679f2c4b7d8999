// What the triple patterns of a query say about the place of the cursor.
#pragma once

#include "rdf/TermSyntax.h"
#include "syntax/Tree.h"

namespace sparql_tidy {

/// They are read from the tokens, since text that is being typed seldom parses.
struct Surroundings {
  /// What may be written at the cursor.
  enum class Slot : uint8_t {
    Other,
    /// A property of `node`.
    Property,
    /// An object of `node` and `property`.
    Object,
    /// A value of the variable `node`, in a comparison or in VALUES.
    Value
  };
  /// Each part is an IRI, or "?" and a name; it is empty if it is anything else.
  struct Triple {
    std::string subject, property, object;
  };

  Slot slot = Slot::Other;
  std::string node, property;
  /// Those outside SERVICE, without the one at the cursor.
  std::vector<Triple> triples;
};

/// `word` is what has been typed at the cursor, and may be empty.
Surroundings surroundingsOf(const syntax::Tree &tree, Span word, ArrayRef<Prefix> prefixes);

/// The IRI that a token names; empty if it names none.
std::string iriOfToken(const syntax::Tree &tree, uint32_t token, ArrayRef<Prefix> prefixes);

} // namespace sparql_tidy
