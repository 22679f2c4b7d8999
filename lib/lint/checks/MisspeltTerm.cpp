#include "lint/Linter.h"
#include "lint/Prefixes.h"
#include "support/Text.h"

namespace sparql_tidy::lint {

static void checkTerm(Linter &linter, const Vocabulary &vocabulary, StringRef name, Span place) {
  bool isMember = vocabulary.iri == RdfNamespace && name.starts_with("_");
  if (name.empty() || isMember || llvm::is_contained(vocabulary.terms, name))
    return;
  std::string message =
      ("the " + vocabulary.prefix + " vocabulary has no term '" + name + "'").str();
  if (StringRef meant = closestSpelling(name, vocabulary.terms); !meant.empty()) {
    Diagnostic &finding = linter.report(place, message + "; did you mean '" + meant + "'?");
    StringRef written = place.in(linter.tree.text).rtrim(">\"'");
    if (uint32_t end = place.begin + written.size(); written.ends_with(name))
      finding.fix =
          textFix("write '" + meant + "'",
                  {{end - static_cast<uint32_t>(name.size()), end}, meant.str()}, Safety::Unsafe);
    return;
  }
  const auto *home = llvm::find_if(vocabularies(), [&](const Vocabulary &other) {
    return llvm::is_contained(other.terms, name);
  });
  linter.report(place, home == vocabularies().end()
                           ? message
                           : (message + "; did you mean " + home->prefix + ":" + name + "?").str());
}

/// The text of a string, or of STR of an IRI; otherwise empty.
static StringRef constantText(const Expr *expression) {
  if (expression->is(Function::Str))
    expression = expression->arguments[0];
  return expression->kind == Expr::Constant ? expression->term->text : "";
}

/// `text` spells an IRI: as one string, or as CONCAT of a namespace and a name.
static void checkSpeltIri(Linter &linter, const Expr *text) {
  bool isJoined = text->is(Function::Concat) && text->arguments.size() == 2;
  const Expr *last = isJoined ? text->arguments[1] : text;
  if (last->kind != Expr::Constant || !last->term->isString())
    return;
  StringRef space = isJoined ? constantText(text->arguments[0]) : namespaceOf(last->term->text);
  const Vocabulary *vocabulary = space.empty() ? nullptr : vocabularyAt(space);
  if (vocabulary && !vocabulary->terms.empty())
    checkTerm(linter, *vocabulary, last->term->text.drop_front(isJoined ? 0 : space.size()),
              last->span());
}

/// The strings that IRI() makes a term of, or that the STR of a term is to equal.
static void checkTermsInStrings(Linter &linter) {
  for (auto [call, site] : linter.calls()) {
    bool testsEquality = call->is(Function::Equal) || call->is(Function::NotEqual) ||
                         call->is(Function::In) || call->is(Function::NotIn);
    if (call->is(Function::Iri) ||
        (testsEquality &&
         llvm::any_of(call->arguments, [](const Expr *side) { return side->is(Function::Str); })))
      for (const Expr *argument : call->arguments)
        checkSpeltIri(linter, argument);
  }
}

void checkMisspeltTerm(Linter &linter) {
  checkTermsInStrings(linter);
  const syntax::Tree &tree = linter.tree;
  // Resolving each name costs more than asking once for each prefix.
  SmallVector<std::pair<StringRef, const Vocabulary *>, 16> known;
  auto vocabularyOf = [&](StringRef prefix) {
    for (auto [name, vocabulary] : known)
      if (name == prefix)
        return vocabulary;
    const Prefix *declared = findNamed<Prefix>(linter.operation.prefixes, prefix);
    return known.emplace_back(prefix, declared ? vocabularyAt(declared->iri) : nullptr).second;
  };
  for (uint32_t index = linter.operation.syntax->firstToken;
       index < linter.operation.syntax->endToken; ++index) {
    const syntax::Token &token = tree.tokens[index];
    bool isPrefixed = token.kind == syntax::Tok::PrefixedName;
    if (!isPrefixed && token.kind != syntax::Tok::Iri)
      continue;
    StringRef text = tree.textOf(index);
    StringRef space = isPrefixed ? text.split(':').first : namespaceOf(text.drop_front());
    const Vocabulary *vocabulary = isPrefixed ? vocabularyOf(space) : vocabularyAt(space);
    if (vocabulary && !vocabulary->terms.empty())
      checkTerm(linter, *vocabulary,
                text.drop_front(space.size() + 1).drop_back(isPrefixed ? 0 : 1), token.span);
  }
}

} // namespace sparql_tidy::lint
