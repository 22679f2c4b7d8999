#include "analysis/Context.h"
#include "analysis/Fragment.h"
#include "analysis/Names.h"
#include "analysis/Occurrences.h"
#include "analysis/PatternTree.h"
#include "analysis/TermKinds.h"
#include "editor/DataTerms.h"
#include "editor/View.h"
#include "schema/Schema.h"
#include "support/LineIndex.h"
#include "support/Text.h"

namespace sparql_tidy {

using syntax::Tok;

namespace {

/// The pieces of a hover, in the format that the editor shows.
struct HoverMarkup {
  MarkupKind kind;

  bool isPlain() const { return kind == MarkupKind::PlainText; }
  std::string prose(StringRef text) const { return isPlain() ? text.str() : escapeMarkdown(text); }
  std::string strong(StringRef text) const {
    return isPlain() ? text.str() : "**" + escapeMarkdown(text) + "**";
  }
  std::string variable(Term term) const {
    return isPlain() ? toSparql(term) : "`" + toSparql(term) + "`";
  }
  std::string block(StringRef text) const {
    return isPlain() ? text.str() + "\n" : codeBlock(text, "text");
  }
};

} // namespace

static std::string kindsInWords(Kinds found) {
  std::vector<std::string> words;
  for (auto [kind, word] : {std::pair(kinds::Iri, "an IRI"),
                            {kinds::Blank, "a blank node"},
                            {kinds::Literal, "a literal"},
                            {kinds::Triple, "a triple term"}})
    if (found & kind)
      words.emplace_back(word);
  return (found & kinds::Bound) == kinds::Bound ? "any kind of term" : listed(words, "or");
}

/// The pattern whose answers the text at `place` sees; for a place that binds, the WHERE round it.
static const Pattern *visibleFrom(Span place, const std::deque<Site> &sites, Algebra &algebra,
                                  const Site *&reader) {
  const Pattern *visible = nullptr;
  for (const Site &site : sites) {
    const Pattern *pattern = site.pattern;
    bool reads = llvm::any_of(pattern->conditions, [&](const Expr *e) {
      return e->span().contains(place) && !e->traits.exists;
    });
    bool encloses = pattern->selection ? pattern->syntax->span.contains(place)
                                       : site.isExistsBody && pattern->group &&
                                             pattern->group->span.contains(place);
    if (!reads && !encloses)
      continue;
    reader = &site;
    if (reads)
      return pattern->kind == Pattern::LeftJoin
                 ? algebra.make({.kind = Pattern::Join, .children = pattern->children})
                 : pattern->child();
    visible = pattern->selection ? pattern->child() : pattern;
  }
  return visible;
}

static std::string aboutVariable(Term variable, Span place, const Operation &operation,
                                 Algebra &algebra, HoverMarkup markup,
                                 function_ref<uint32_t(Span)> lineOf) {
  std::deque<Site> sites = sitesOf(operation, operation.root);
  const Site *reader = nullptr;
  const Pattern *visible = visibleFrom(place, sites, algebra, reader);
  std::string name = markup.variable(variable);
  if (!visible)
    return name;
  if (!visible->possible.contains(variable) && reader->pattern->selection &&
      reader->pattern->possible.contains(variable) &&
      llvm::any_of(reader->pattern->selection->columns,
                   [&](const Assignment &c) { return c.variable == variable && c.expression; }))
    visible = reader->pattern;
  if (!visible->possible.contains(variable))
    return name + (reader->outer.contains(variable)
                       ? " comes from outside this pattern."
                       : " is " + markup.strong("never bound") + " here.");
  bool isRead = !reader->pattern->conditions.empty();
  std::string text =
      name + " is " +
      markup.strong(visible->certain.contains(variable) ? "always bound" : "only sometimes bound") +
      (isRead ? " here" : " in the answers");
  const Pattern *optional =
      visible->certain.contains(variable) ? nullptr : optionalBinding(variable, visible);
  text += std::string(", by ") + (optional ? "the OPTIONAL on" : "what is on") + " line " +
          std::to_string(lineOf(optional ? optional->span() : bindingPlace(variable, visible)));
  Kinds kinds = kindsOf(variable, visible);
  return text + (kinds & kinds::Bound ? ".\n\nIt can be " + kindsInWords(kinds) + "." : ".");
}

static std::string placeInTree(const PatternTree &node, const syntax::Node *optional,
                               const std::string &number, const TermTable &terms,
                               HoverMarkup markup) {
  size_t count = 0;
  for (const PatternTree &child : node.children) {
    std::string own =
        number + (number.empty() ? "" : ".") + std::to_string(count += !child.special);
    if (child.optional && child.optional->syntax == optional) {
      std::vector<std::string> added;
      for (Term variable :
           (child.optional->right()->possible - child.optional->left()->possible).in(terms))
        added.push_back(markup.variable(variable));
      return "Node " + own + " of the pattern tree, below " +
             (number.empty() ? "the root" : "node " + number) + ". It adds " +
             (added.empty() ? "no variable" : listed(added)) + ".\n\n";
    }
    if (std::string found = placeInTree(child, optional, own, terms, markup); !found.empty())
      return found;
  }
  return "";
}

static std::string aboutOptional(const syntax::Node *optional, const Operation &operation,
                                 const TermTable &terms, HoverMarkup markup) {
  Classification found = classify(operation.root->child(), terms);
  std::string text;
  for (const Site &site : sitesOf(operation, operation.root))
    if (found.fragment != Fragment::Neither && site.pattern->selection)
      for (const PatternTree &tree : patternForest(site.pattern->child()))
        text = text.empty() ? placeInTree(tree, optional, "", terms, markup) : text;
  text += "The query is " + markup.strong(fragmentName(found.fragment));
  return text + (found.reason ? ": " + markup.variable(found.reason->variable) +
                                    " is introduced by an OPTIONAL and " +
                                    found.reason->description().str() + "."
                              : ".");
}

static std::string aboutTerm(const schema::TermInfo &info, ArrayRef<Prefix> prefixes,
                             HoverMarkup markup) {
  std::string text = info.label.empty() ? "" : "\n" + markup.strong(info.label.trim()) + "\n";
  text += info.isDeprecated ? "\nDeprecated.\n" : "";
  text += info.comment.empty() ? "" : "\n" + markup.prose(info.comment) + "\n";
  for (auto [title, terms] :
       {std::pair<StringRef, ArrayRef<Term>>("Domain", info.domains), {"Range", info.ranges}})
    for (Term term : terms)
      text += ("\n" + title + ": " + markup.prose(toSparql(term, prefixes)) + "\n").str();
  return text;
}

std::optional<Hover> Editor::hover(uint32_t offset, MarkupKind kind) const {
  HoverMarkup markup{kind};
  std::unique_ptr<View> view = viewAt(offset);
  std::optional<uint32_t> token = view ? tokenAt(view->tree, view->cursor) : std::nullopt;
  const Operation *operation = token ? view->operation() : nullptr;
  if (!operation)
    return std::nullopt;
  const syntax::Token &found = view->tree.tokens[*token];
  StringRef text = view->tree.textOf(*token);
  TermTable &terms = view->job.algebra.terms;
  Hover result{view->source.toFile(found.span), ""};
  if (view->reading() && !view->reading()->holesIn(found.span).empty())
    return std::nullopt;
  if (found.kind == Tok::PrefixedName || found.kind == Tok::Iri) {
    std::string iri = iriOfToken(view->tree, *token, operation->prefixes);
    result.text = found.kind == Tok::Iri || iri.empty() ? "" : markup.block("<" + iri + ">");
    if (summary::ifCounted(settings_.summary.get()))
      for (const std::string &line : countsOf(iri, *settings_.summary, operation->prefixes))
        result.text += "\n" + markup.prose(line) + "\n";
    if (const schema::TermInfo *info = settings_.schema ? settings_.schema->find(iri) : nullptr)
      result.text += aboutTerm(*info, operation->prefixes, markup);
  } else if (found.kind == Tok::Variable && operation->root &&
             !(view->reading() && view->reading()->hidesStructure())) {
    LineIndex lines(text_);
    result.text = aboutVariable(
        terms.variable(text.drop_front()), found.span, *operation, view->job.algebra, markup,
        [&](Span place) { return lines.lineOf(view->source.toFile(place).begin); });
  } else if (found.kind == Tok::Optional && operation->root) {
    result.text = aboutOptional(nodeWith(view->tree, *token), *operation, terms, markup);
  }
  return result.text.empty() ? std::nullopt : std::optional(result);
}

} // namespace sparql_tidy
