// Forms that only a dialect has. Those of Virtuoso and Jena were each tried on the engine.
#include "syntax/Parser.h"

namespace sparql_tidy::syntax {

bool Parser::uses(Dialect::Extension extension) {
  tree_.extendsMeaning |= has(extension);
  return usesShorthand(extension);
}

bool Parser::usesShorthand(Dialect::Extension extension) {
  tree_.usesExtensions |= has(extension);
  return has(extension);
}

bool Parser::atWord(StringRef word) const {
  return at(Tok::Word) && tree_.textOf(at_).equals_insensitive(word);
}

bool Parser::takeWord(StringRef word) { return atWord(word) && take(Tok::Word); }

bool Parser::atVendorCall() const {
  if (!at(Tok::Word))
    return false;
  auto isNext = [&](StringRef name) { return atWord(name); };
  return llvm::any_of(language_.dialect->functions, isNext) ||
         llvm::any_of(language_.dialect->aggregates, isNext) ||
         (has(Dialect::Arq) && atWord("AGG"));
}

void Parser::vendorCall() {
  Mark mark = open();
  bool isAggregate =
      llvm::none_of(language_.dialect->functions, [&](StringRef name) { return atWord(name); });
  if (takeWord("AGG"))
    iri();
  else
    take(Tok::Word);
  bool distinct = false;
  arguments(isAggregate ? &distinct : nullptr);
  closeCall(mark, Function::Extension, isAggregate);
}

bool Parser::atScalarQuery() const {
  return has(Dialect::Virtuoso) && at(Tok::LeftParen) &&
         (next(1) == Tok::Select || next(1) == Tok::Ask);
}

void Parser::scalarQuery() {
  Mark mark = open();
  expect(Tok::LeftParen);
  if (Nested nested(*this); nested)
    query();
  expectClosing(Tok::RightParen, mark);
  close(mark, Kind::ScalarQuery);
}

void Parser::backquoted() {
  Mark mark = open();
  expect(Tok::Backquote);
  expression();
  expectClosing(Tok::Backquote, mark);
  close(mark, Kind::Backquoted);
}

/// `{2}`, `{1,3}`, `{2,}` and `{,2}`; in ARQ also `{*}` and `{+}`.
bool Parser::takePathCount() {
  Mark brace = open();
  if (!at(Tok::LeftBrace) || !uses(Dialect::CountedPaths) || !take(Tok::LeftBrace))
    return false;
  if (!has(Dialect::Arq) || !(take(Tok::Star) || take(Tok::Plus))) {
    bool hasLeast = take(Tok::Integer);
    bool hasMost = take(Tok::Comma) && take(Tok::Integer);
    if (!hasLeast && !hasMost)
      expected("a number of steps");
  }
  expectClosing(Tok::RightBrace, brace);
  return true;
}

/// QLever's `WITH { } AS %name` and `WITH %name AS { }`, which come before the query.
void Parser::leadingSubqueries() {
  while (!lost_ && has(Dialect::Qlever) && at(Tok::With) &&
         (next(1) == Tok::LeftBrace || next(1) == Tok::SubqueryName)) {
    Mark mark = open();
    take(Tok::With);
    if (take(Tok::SubqueryName)) {
      expect(Tok::As);
      group();
    } else {
      group();
      expect(Tok::As);
      subqueryName();
    }
    close(mark, Kind::NamedSubquery);
  }
}

/// The graph of the updates that came before SPARQL 1.1, as in `INSERT INTO GRAPH <g> { }`.
void Parser::targetGraph() {
  Mark mark = open();
  bool isNext = at(Tok::Into) || at(Tok::In) || at(Tok::From) || atWord("MODIFY");
  if (lost_ || !isNext || !uses(Dialect::Virtuoso))
    return;
  ++at_;
  if (take(Tok::Graph) && takeWord("IDENTIFIED"))
    expect(Tok::By);
  iri();
  close(mark, Kind::Dataset);
}

/// After CONSTRUCT WHERE and DELETE WHERE, Virtuoso takes any pattern.
void Parser::quadsOrGroup(GraphBlocks graphs) {
  auto plainQuads = [&] {
    quads(graphs);
    return true;
  };
  if (!has(Dialect::Virtuoso))
    quads(graphs);
  else if (!attempt(plainQuads) && uses(Dialect::Virtuoso))
    group();
}

void Parser::option() {
  Mark mark = open();
  expect(Tok::Option);
  Mark bracket = open();
  expect(Tok::LeftParen);
  unsigned unclosed = 0;
  while (!lost_ && !at(Tok::End) && (unclosed > 0 || !at(Tok::RightParen))) {
    if (at(Tok::LeftParen))
      ++unclosed;
    else if (at(Tok::RightParen))
      --unclosed;
    if (at(Tok::Variable))
      variable();
    else
      ++at_;
  }
  expectClosing(Tok::RightParen, bracket);
  close(mark, Kind::Option);
}

} // namespace sparql_tidy::syntax
