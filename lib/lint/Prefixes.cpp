#include "lint/Prefixes.h"

#include "algebra/Query.h"
#include "support/LineIndex.h"
#include "support/Text.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy::lint {

using syntax::Kind;

SmallVector<Declaration, 16> declarationsOf(const syntax::Tree &tree) {
  SmallVector<Declaration, 16> found;
  for (const syntax::Node *node : tree.root->children)
    if (node->kind == Kind::Prefix) {
      Span iri = tree.tokens[node->firstToken + 2].span;
      iri = {iri.begin + 1, iri.end - 1};
      found.push_back(
          {node, tree.textOf(node->firstToken + 1).drop_back(), iri.in(tree.text), iri});
    }
  return found;
}

TextEdit declaration(const syntax::Tree &tree, StringRef name, StringRef iri) {
  const auto *body = llvm::find_if(tree.root->children, [](const syntax::Node *node) {
    return node->kind < Kind::Base || node->kind > Kind::Define;
  });
  std::string text = ("PREFIX " + name + ": <" + iri + ">").str();
  std::string newline = lineEnding(tree.text).str();
  if (body == tree.root->children.begin()) {
    uint32_t start = tree.tokens[0].span.begin;
    // A comment that ignores the first line has to stay next to it.
    if (tree.text.take_front(start).contains("sparql-tidy:"))
      start = tree.comments().front().begin;
    return {{start, start}, text + newline + indentationAt(tree.text, start).str()};
  }
  const syntax::Node *last = body[-1];
  StringRef gap = tree.gapBefore(last->endToken).in(tree.text);
  size_t lineEnd = gap.find_first_of("\r\n");
  uint32_t end = last->span.end + (lineEnd == StringRef::npos ? 0 : lineEnd);
  return {{end, end}, newline + indentationAt(tree.text, last->span.begin).str() + text};
}

void offerDeclarations(const syntax::Tree &tree, Diagnostics &errors) {
  for (Diagnostic &error : errors) {
    if (error.rule != UndeclaredPrefixRule)
      continue;
    StringRef name = error.span.in(tree.text).drop_back();
    std::vector<StringRef> declared;
    for (const Declaration &other : declarationsOf(tree))
      declared.push_back(other.name);
    // An endpoint may give the prefix a meaning of its own, so this is a guess.
    if (const Vocabulary *known = vocabularyWithPrefix(name))
      error.fix = Fix{
          ("declare it as <" + known->iri + ">").str(),
          {declaration(tree, name, known->iri)},
          llvm::is_contained({RdfNamespace, RdfsNamespace, OwlNamespace, XsdNamespace}, known->iri),
          true};
    else
      error.message += didYouMean(name, declared);
  }
}

const Vocabulary *vocabularyWithPrefix(StringRef prefix) {
  const auto *found =
      llvm::find_if(vocabularies(), [&](const Vocabulary &v) { return v.prefix == prefix; });
  return found == vocabularies().end() ? nullptr : found;
}

static StringRef essenceOf(StringRef iri) {
  if (!iri.consume_front("http://"))
    iri.consume_front("https://");
  iri.consume_front("www.");
  return iri.rtrim("#/");
}

const Vocabulary *vocabularyAt(StringRef iri) {
  for (const Vocabulary &known : vocabularies())
    if (known.iri == iri)
      return &known;
  return nullptr;
}

const Vocabulary *vocabularyNear(StringRef iri) {
  static const std::vector<StringRef> Essences = [] {
    std::vector<StringRef> all;
    for (const Vocabulary &known : vocabularies())
      all.push_back(essenceOf(known.iri));
    return all;
  }();
  StringRef essence = essenceOf(iri);
  const Vocabulary *found = nullptr;
  for (auto [known, own] : llvm::zip(vocabularies(), Essences))
    if (own.size() == essence.size() && (own.back() | ' ') == (essence.back() | ' ') &&
        own.equals_insensitive(essence)) {
      if (known.iri == iri)
        return nullptr;
      found = found ? found : &known;
    }
  return found;
}

StringRef namespaceOf(StringRef iri) {
  while (!iri.empty() && iri.back() != '#' && iri.back() != '/')
    iri = iri.drop_back();
  return iri;
}

} // namespace sparql_tidy::lint
