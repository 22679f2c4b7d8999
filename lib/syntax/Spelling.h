// How keywords and the names of functions are written.
#pragma once

#include "syntax/Tree.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy::syntax {

/// A keyword or the name of a built-in function: SPARQL takes these in any case.
inline bool isCaseless(Tok kind) { return isKeyword(kind) || kind == Tok::FunctionName; }

/// Such a token as the standard writes it. A function keeps the name that it has in `text`.
StringRef standardSpelling(const Token &token, StringRef text);
/// A standard spelling in lower case. Names such as `isIRI` have no second form, and stay.
std::string lowerSpelling(StringRef standard);

/// The habits of a query's author, for the words that are added to it.
class Spelling {
public:
  explicit Spelling(const Tree &tree);

  /// A word in its standard spelling, as the author has written it, or else as they would.
  std::string of(StringRef standard) const;
  /// Whether the author has written `word` just so, or would.
  bool fits(StringRef word) const;
  /// `text` with each word that does not fit spelt anew.
  std::string respell(StringRef text) const;
  /// Such as "FILTER(" or "filter (".
  std::string opening(StringRef keyword) const;

private:
  /// By the standard's first name for a word: its spellings, in the order of the text.
  llvm::StringMap<SmallVector<StringRef, 1>> written_;
  /// How many more are in lower case than are not.
  int lowerKeywords_ = 0, lowerFunctions_ = 0;
  bool spacesBracket_ = false;
};

} // namespace sparql_tidy::syntax
