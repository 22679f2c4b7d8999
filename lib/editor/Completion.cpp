#include "analysis/Names.h"
#include "editor/DataTerms.h"
#include "editor/View.h"
#include "lint/Prefixes.h"
#include "schema/Schema.h"

#include <llvm/ADT/StringSet.h>

namespace sparql_tidy {

using syntax::Tok;

namespace {

/// Gathers the completions of one word.
struct Completer {
  void add(Completion::Kind kind, const Twine &text, StringRef detail = {},
           const Prefix *undeclared = nullptr) {
    if (!seen.insert(text.str()).second)
      return;
    found.push_back({kind, {word, text.str()}, detail.str()});
    if (undeclared)
      found.back().declaration = lint::declaration(tree, undeclared->name, undeclared->iri);
  }

  void addVariables(StringRef sigil) {
    uint32_t next =
        llvm::partition_point(ArrayRef(tree.tokens).drop_back(),
                              [&](const syntax::Token &t) { return t.span.end <= word.begin; }) -
        tree.tokens.data();
    const syntax::Node *here = nodeWith(tree, next);
    // In a gap, or in text that did not parse, the token before says more.
    if (next > 0 && (tree.tokens[next].span.begin > word.begin || here == tree.root))
      here = nodeWith(tree, next - 1);
    const syntax::Node *own = here->enclosing(syntax::Kind::Select);
    for (uint32_t token = 0; token < tree.tokens.size(); ++token) {
      if (tree.tokens[token].kind != Tok::Variable || tree.tokens[token].span == word)
        continue;
      StringRef name = tree.textOf(token).drop_front();
      const syntax::Node *node = nodeWith(tree, token);
      if (!seen.contains((sigil + name).str()) &&
          (node->enclosing(syntax::Kind::Select) == own ||
           scopeOf(tree, node, name) == scopeOf(tree, here, name)))
        add(Completion::Variable, sigil + name);
    }
  }

  void addWords(const syntax::Language &language) {
    for (StringRef keyword : syntax::keywordSpellings().take_while(
             [](StringRef spelling) { return spelling != "DEFINE"; }))
      add(Completion::Keyword, keyword);
    for (auto [extension, keyword] : {std::pair(Dialect::NamedSubqueries, "INCLUDE"),
                                      {Dialect::Lateral, "LATERAL"},
                                      {Dialect::Let, "LET"},
                                      {Dialect::Virtuoso, "DEFINE"}})
      if (language.dialect->has(extension))
        add(Completion::Keyword, keyword);
    for (const FunctionInfo &info : allFunctions())
      if (info.isKeyword() && (language.sparql12 || !info.is(FunctionInfo::Since12)))
        add(Completion::Function, info.name);
  }

  void addDataTerms(const summary::Summary &summary, ArrayRef<Prefix> declared) {
    auto [name, local] = word.in(tree.text).split(':');
    const Prefix *prefix = name.size() < word.size() ? findNamed(declared, name) : nullptr;
    // A term has to start as the word does, or the editor would hide it.
    ArrayRef<Prefix> usable = prefix ? ArrayRef(*prefix) : declared;
    for (const DataTerm &term : termsThatFit(surroundingsOf(tree, word, declared),
                                             prefix ? prefix->iri : "", summary, usable))
      add(Completion::Term, term.text, term.detail);
  }

  const syntax::Tree &tree;
  Span word;
  std::vector<Completion> found = {};
  llvm::StringSet<> seen = {};
};

} // namespace

std::vector<Completion> Editor::complete(uint32_t offset) const {
  std::unique_ptr<View> view = viewAt(offset);
  if (!view)
    return {};
  const syntax::Tree &tree = view->tree;
  uint32_t cursor = view->cursor;
  uint32_t index = llvm::partition_point(
                       tree.tokens, [&](const syntax::Token &t) { return t.span.end < cursor; }) -
                   tree.tokens.begin();
  const syntax::Token &token = tree.tokens[index];
  bool isInside = token.span.begin < cursor;
  StringRef text = isInside ? tree.textOf(index) : "";
  bool isVariable = text.starts_with("?") || text.starts_with("$");
  bool isWord =
      isVariable || (isInside && (token.kind == Tok::PrefixedName || isKeyword(token.kind) ||
                                  (token.kind >= Tok::Word && token.kind <= Tok::A)));
  if ((isInside && !isWord && token.kind < Tok::LeftBrace) ||
      llvm::any_of(syntax::commentsIn(tree.text, tree.gapBefore(index)),
                   [&](Span c) { return c.begin < cursor && cursor <= c.end; }))
    return {};

  Completer completer{tree, isWord ? token.span : Span{cursor, cursor}};
  SmallVector<Prefix> declared;
  for (const lint::Declaration &item : lint::declarationsOf(tree))
    declared.insert(declared.begin(), {item.name, item.iri});
  llvm::append_range(declared, view->job.options.prefixes);
  llvm::append_range(declared, view->settings.dialect->prefixes);
  uint32_t before = index - (isWord || !isInside ? std::min(index, 1U) : 0);
  if (summary::ifCounted(settings_.summary.get()) && !isVariable)
    completer.addDataTerms(*settings_.summary, declared);
  if (isVariable || !isWord)
    completer.addVariables(isVariable ? text.take_front() : "?");
  if (!isVariable && tree.tokens[before].kind == Tok::Prefix &&
      tree.tokens[before].span.end < cursor) {
    completer.found.clear();
    for (const Vocabulary &known : vocabularies())
      completer.add(Completion::Prefix, known.prefix + ": <" + known.iri + ">");
  } else if (isWord && token.kind == Tok::PrefixedName) {
    StringRef name = text.split(':').first;
    const Prefix *prefix = findNamed<Prefix>(declared, name);
    const Vocabulary *known =
        prefix ? lint::vocabularyAt(prefix->iri) : lint::vocabularyWithPrefix(name);
    Prefix meant{name, prefix ? prefix->iri : (known ? known->iri : "")};
    if (const schema::Schema *schema = settings_.schema.get())
      for (StringRef term : schema->namespaces.lookup(meant.iri))
        completer.add(Completion::Term, name + ":" + term,
                      schema->find((meant.iri + term).str())->label, prefix ? nullptr : &meant);
    for (StringRef term : known ? known->terms : ArrayRef<StringRef>())
      completer.add(Completion::Term, name + ":" + term, "", prefix ? nullptr : &meant);
  } else if (!isVariable) {
    completer.addWords(view->job.options.language);
    for (const Prefix &prefix : declared)
      completer.add(Completion::Prefix, prefix.name + ":", prefix.iri);
    for (const Vocabulary &known : vocabularies()) {
      Prefix prefix{known.prefix, known.iri};
      completer.add(Completion::Prefix, known.prefix + ":", known.iri, &prefix);
    }
  }
  for (Completion &item : completer.found) {
    item.edit = view->source.toFile(item.edit);
    if (!view->source.takesLineBreaks)
      item.declaration.reset();
    if (item.declaration)
      item.declaration = view->source.toFile(*item.declaration);
  }
  return std::move(completer.found);
}

} // namespace sparql_tidy
