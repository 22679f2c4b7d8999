#include "algebra/StatementPrinter.h"

#include "algebra/Serialize.h"

namespace sparql_tidy {

using syntax::Kind;
using syntax::Node;
using syntax::Tok;

/// Whether the first `count` triples are as written, and follow each other in one statement.
static bool startsAsWritten(ArrayRef<TriplePattern> triples, size_t count) {
  return count > 0 && count <= triples.size() &&
         llvm::all_of(llvm::enumerate(triples.take_front(count)), [&](const auto &item) {
           return item.value().original && item.value().statement == triples[0].statement &&
                  item.value().index == triples[0].index + item.index();
         });
}

static bool startsWholeStatement(ArrayRef<TriplePattern> triples) {
  return triples[0].index == 0 && startsAsWritten(triples, triples[0].siblings);
}

/// How many triples after the first are in the square brackets of its object, if all of those are
/// there as written; otherwise none.
static size_t nestedTriples(ArrayRef<TriplePattern> triples) {
  const Node *object = triples[0].nodes[2];
  if (!object || object->kind != Kind::BlankNode || object == triples[0].nodes[1])
    return 0;
  size_t count = 0;
  bool isPlain = true;
  syntax::walk(object, [&](const Node *node) {
    count += node->kind == Kind::Property ? node->children.size() - 1 : 0;
    isPlain &= !llvm::is_contained(
        {Kind::Collection, Kind::Reified, Kind::Reifier, Kind::Annotation, Kind::Option},
        node->kind);
  });
  return isPlain && startsAsWritten(triples, count + 1) ? count : 0;
}

void StatementPrinter::print(ArrayRef<TriplePattern> triples, SmallVectorImpl<Piece> &pieces) {
  uses_.clear();
  for (const TriplePattern &triple : triples)
    for (Term term : {triple.subject, triple.object})
      forEachVariable(term, [&](Term variable) { ++uses_[variable]; });
  Link before = Link::None;
  while (!triples.empty()) {
    const TriplePattern &first = triples[0];
    if (startsWholeStatement(triples)) {
      pieces.push_back(layout_.piece(first.statement, layout_.take(first.statement->span).str()));
      triples = triples.drop_front(first.siblings);
      continue;
    }
    size_t nested = nestedTriples(triples);
    triples = triples.drop_front(1 + nested);
    Link after = triples.empty() ? Link::None : linkBetween(first, triples[0]);
    pieces.push_back(item(first, nested > 0, before, after));
    before = after;
  }
}

StatementPrinter::Link StatementPrinter::linkBetween(const TriplePattern &first,
                                                     const TriplePattern &second) {
  auto isItem = [&](const TriplePattern &triple) {
    return triple.statement == first.statement && triple.nodes[0] == first.statement->children[0] &&
           triple.nodes[1] != triple.nodes[2];
  };
  if (!first.statement || !isItem(first) || !isItem(second) || first.subject != second.subject ||
      second.index <= first.index)
    return Link::None;
  bool sharesVerb = first.nodes[1] == second.nodes[1] && first.predicate == second.predicate &&
                    first.path == second.path;
  return sharesVerb ? Link::Verb : Link::Subject;
}

Piece StatementPrinter::item(const TriplePattern &triple, bool isNested, Link before, Link after) {
  const Node *statement = triple.statement;
  const Node *verb = triple.nodes[1];
  const Node *object = triple.nodes[2];
  Piece piece;
  if (before == Link::None)
    piece.text = termText(triple, 0) + " ";
  if (before != Link::Verb)
    piece.text += verbText(triple) + (statement ? blanksBefore(verb->endToken) : " ");
  piece.text += isNested ? layout_.take(object->span).str() : termText(triple, 2);
  if (!statement) {
    piece.text += " .";
    return piece;
  }

  bool hasSeparator = llvm::is_contained({Tok::Dot, Tok::Semicolon, Tok::Comma},
                                         tree_.tokens[object->endToken].kind);
  // A dot straight after a number would be read as a part of it by SPARQL 1.0.
  bool isTight = hasSeparator && tree_.gapBefore(object->endToken).empty() &&
                 (after != Link::None || object->kind != Kind::Literal);
  if (!isTight)
    piece.text += hasSeparator ? blanksBefore(object->endToken) : " ";
  if (after == Link::None)
    piece.text += ".";
  else
    piece.text += after == Link::Subject ? ";" : ",";
  bool isFirstObject = verb->endToken == object->firstToken;
  const Node *start = isFirstObject ? verb : object;
  piece.firstToken = (triple.index == 0 ? statement : start)->firstToken;
  piece.endToken = object->endToken + (hasSeparator ? 1 : 0);
  piece.indent = layout_.indentOf(statement);
  if (before != Link::None)
    piece.hang = layout_.indentOf(start).substr(piece.indent.size());
  // An item that now starts a statement is no longer indented as it was.
  if (piece.hang || triple.index == 0)
    piece.group = statement->parent;
  piece.takesLeading =
      piece.group || !syntax::commentsIn(tree_.text, tree_.gapBefore(piece.firstToken)).empty();
  return piece;
}

std::string StatementPrinter::termText(const TriplePattern &triple, size_t position) {
  const Node *node = triple.nodes[position];
  bool asWritten = node && (node->kind == Kind::Iri || node->kind == Kind::Literal ||
                            (triple.original && node->kind == Kind::Variable));
  return asWritten ? layout_.take(node->span).str()
                   : toSparql(labelled(triple.terms()[position]), prefixes_);
}

std::string StatementPrinter::verbText(const TriplePattern &triple) {
  const Node *verb = triple.nodes[1];
  if (triple.path)
    return triple.original && verb ? layout_.take(verb->span).str()
                                   : toSparql(triple.path, prefixes_);
  bool isNewVerb = !verb || verb->kind != Kind::Iri;
  return isNewVerb && triple.predicate->is(RdfNamespace, "type") ? "a" : termText(triple, 1);
}

std::string StatementPrinter::blanksBefore(uint32_t token) const {
  StringRef gap = tree_.gapBefore(token).in(tree_.text);
  return gap.empty() || !gap.trim(" \t").empty() ? " " : gap.str();
}

Term StatementPrinter::labelled(Term term) {
  if (term->isTriple())
    return algebra_.terms.triple(labelled(term->parts[0]), term->parts[1],
                                 labelled(term->parts[2]));
  if (!term->isAnonymous() || !term->text.starts_with("_:-") || uses_.lookup(term) == 1)
    return term;
  Term &label = labels_[term];
  while (!label || tree_.text.contains(label->text))
    label = algebra_.terms.variable("_:b" + std::to_string(++labelCount_));
  return label;
}

} // namespace sparql_tidy
