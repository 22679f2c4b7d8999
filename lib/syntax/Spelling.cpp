#include "syntax/Spelling.h"

namespace sparql_tidy::syntax {

StringRef standardSpelling(const Token &token, StringRef text) {
  if (isKeyword(token.kind))
    return spellingOf(token.kind);
  for (StringRef name : {infoOf(token.function).name, StringRef("URI"), StringRef("isURI")})
    if (name.equals_insensitive(text))
      return name;
  return text;
}

std::string lowerSpelling(StringRef standard) {
  return standard == standard.upper() ? standard.lower() : standard.str();
}

/// The same for all spellings of a word, and for both names of a function.
static std::string spellingKey(StringRef word) {
  std::optional<Function> function = functionNamed(word);
  return function ? infoOf(*function).name.upper() : word.upper();
}

Spelling::Spelling(const Tree &tree) {
  int spacedBrackets = 0;
  for (auto [index, token] : llvm::enumerate(tree.tokens)) {
    if (!isCaseless(token.kind))
      continue;
    StringRef text = token.span.in(tree.text);
    auto &known = written_[isKeyword(token.kind) ? text.upper() : spellingKey(text)];
    if (!llvm::is_contained(known, text))
      known.push_back(text);
    // The prologue is often pasted, and `true` or `isIRI` shows no habit.
    StringRef standard = standardSpelling(token, text);
    if (token.kind != Tok::Prefix && standard == standard.upper())
      (isKeyword(token.kind) ? lowerKeywords_ : lowerFunctions_) += llvm::isLower(text[0]) ? 1 : -1;
    if (token.kind == Tok::Filter && tree.tokens[index + 1].kind == Tok::LeftParen)
      spacedBrackets += tree.gapBefore(index + 1).empty() ? -1 : 1;
  }
  spacesBracket_ = spacedBrackets > 0;
}

std::string Spelling::of(StringRef standard) const {
  if (auto known = written_.find(spellingKey(standard)); known != written_.end())
    return known->second.front().str();
  int lower = functionNamed(standard) && lowerFunctions_ != 0 ? lowerFunctions_ : lowerKeywords_;
  return lower > 0 ? lowerSpelling(standard) : standard.str();
}

bool Spelling::fits(StringRef word) const {
  if (auto known = written_.find(spellingKey(word)); known != written_.end())
    return llvm::is_contained(known->second, word);
  Diagnostics unused;
  Token token = lex(word, {}, unused).front();
  return !isCaseless(token.kind) || word == of(standardSpelling(token, word));
}

std::string Spelling::respell(StringRef text) const {
  Diagnostics unused;
  std::vector<TextEdit> edits;
  for (const Token &token : lex(text, {}, unused))
    if (StringRef word = token.span.in(text); isCaseless(token.kind) && !fits(word))
      edits.push_back({token.span, of(standardSpelling(token, word))});
  return applyEdits(text, std::move(edits));
}

std::string Spelling::opening(StringRef keyword) const {
  return of(keyword) + (spacesBracket_ ? " (" : "(");
}

} // namespace sparql_tidy::syntax
