#pragma once

#include "catalog/Catalog.h"
#include "syntax/Token.h"

namespace sparql_tidy::syntax {

constexpr StringRef SyntaxErrorRule = "syntax-error";

struct Language {
  const Dialect *dialect = &dialects().front();
  /// Otherwise SPARQL 1.1.
  bool sparql12 = true;
  /// The text is Turtle, TriG, N-Triples or N-Quads, whose triples are written as SPARQL's are.
  bool isData = false;
};

/// Ends with `Tok::End`. Comments and layout are the text between the tokens.
std::vector<Token> lex(StringRef text, const Language &language, Diagnostics &errors);

/// The value of a string, an IRI or a local name whose delimiters have been removed.
StringRef unescape(StringRef text, std::string &storage);
/// A string token without its quotes.
StringRef stringContents(StringRef token);

/// The comments in a stretch of `text` that holds no token.
SmallVector<Span, 2> commentsIn(StringRef text, Span gap);

/// SPARQL 1.1 undoes `\u000A` before it parses, so for some engines a comment ends there.
bool hasEscapedLineBreak(StringRef comment);

} // namespace sparql_tidy::syntax
