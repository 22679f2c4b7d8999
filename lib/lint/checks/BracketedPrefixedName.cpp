#include "lint/Clauses.h"
#include "lint/Prefixes.h"

#include <llvm/ADT/StringExtras.h>

namespace sparql_tidy::lint {

/// Whether `scheme:rest` is an IRI in common use, even if a prefix has the same name.
static bool isOfRealScheme(StringRef scheme, StringRef rest) {
  static constexpr StringRef Schemes[] = {"urn",  "mailto", "tel", "tag",  "file", "data",
                                          "info", "doi",    "did", "news", "ark",  "sms"};
  // <geo:48.2,16.4> is a place, but <geo:lat> is a slip.
  if (scheme == "geo")
    return !llvm::isAlpha(rest.front());
  return llvm::is_contained(Schemes, scheme);
}

static bool isPlainNameCharacter(char c) { return llvm::isAlnum(c) || c == '_' || c == '-'; }

/// The name without its brackets, kept apart from the tokens beside it.
static TextEdit withoutBrackets(StringRef text, Span place) {
  auto joins = [](char c) { return isPlainNameCharacter(c) || c == ':' || !llvm::isASCII(c); };
  StringRef before = text.take_front(place.begin);
  StringRef after = text.drop_front(place.end);
  // A name may have a dot inside it.
  before.consume_back(".");
  after.consume_front(".");
  std::string name = place.in(text).drop_front().drop_back().str();
  if (!before.empty() && joins(before.back()))
    name.insert(0, " ");
  if (!after.empty() && joins(after.front()))
    name += ' ';
  return {place, name};
}

static void checkBracketedName(Linter &linter, Span place, StringRef prefix, StringRef local) {
  std::optional<StringRef> space = namespaceInForce(prefix, linter);
  // One letter is too little to guess a vocabulary from.
  const Vocabulary *known = space || prefix.size() < 2 ? nullptr : vocabularyWithPrefix(prefix);
  if (known && (known->terms.empty() || llvm::is_contained(known->terms, local)))
    space = known->iri;
  // Virtuoso's bif: stands for <bif:>, so both spellings are one IRI.
  if (!space || space->split(':').first == prefix || isOfRealScheme(prefix, local))
    return;
  std::string name = (prefix + ":" + local).str();
  Diagnostic &finding =
      linter.report(place, "a prefix is not expanded inside angle brackets, so <" + name +
                               "> is not <" + *space + local + ">");
  if (!llvm::all_of(local, isPlainNameCharacter) || local.starts_with("-")) {
    std::string whole = ("<" + *space + local + ">").str();
    finding.fix = textFix("write " + whole, {place, whole}, Safety::Unsafe);
    return;
  }
  if (!known) {
    finding.fix =
        textFix("write " + name, withoutBrackets(linter.tree.text, place), Safety::Unsafe);
    return;
  }
  // Not independent: a second such fix would declare the prefix again.
  finding.fix =
      Fix{"declare '" + prefix.str() + ":' and write " + name,
          {declaration(linter.tree, prefix, *space), withoutBrackets(linter.tree.text, place)}};
}

void checkBracketedPrefixedName(Linter &linter) {
  const syntax::Tree &tree = linter.tree;
  const syntax::Node *whole = linter.operation.syntax;
  for (uint32_t index = whole->firstToken; index < whole->endToken; ++index) {
    if (tree.tokens[index].kind != syntax::Tok::Iri)
      continue;
    Span place = tree.tokens[index].span;
    auto [prefix, local] = place.in(tree.text).drop_front().drop_back().split(':');
    if (local.empty() || local.starts_with("/"))
      continue;
    // A name with a hole in it may turn out to be anything.
    if (!linter.options.reading || linter.options.reading->holesIn(place).empty())
      checkBracketedName(linter, place, prefix, local);
  }
}

} // namespace sparql_tidy::lint
