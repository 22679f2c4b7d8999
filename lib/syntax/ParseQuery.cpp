// Prologue, query forms, solution modifiers and updates.
#include "syntax/Parser.h"

#include <cassert>

namespace sparql_tidy::syntax {

static bool startsQuery(Tok kind) {
  return llvm::is_contained({Tok::Select, Tok::Construct, Tok::Describe, Tok::Ask}, kind);
}

static bool startsUpdate(Tok kind) {
  return llvm::is_contained({Tok::Insert, Tok::Delete, Tok::With, Tok::Load, Tok::Clear, Tok::Drop,
                             Tok::Create, Tok::Add, Tok::Move, Tok::Copy},
                            kind);
}

bool Parser::atUpdate() const {
  return startsUpdate(next()) || (has(Dialect::Virtuoso) && atWord("MODIFY"));
}

const Node *Parser::root() {
  Mark mark = open();
  while (language_.isData && !at(Tok::End))
    dataStatement();
  prologue();
  leadingSubqueries();
  if (startsQuery(next()))
    query();
  else
    updates();
  if (!at(Tok::End))
    expected("the end of the query");
  recover([] { return false; });
  assert(at(Tok::End) && "every token is in the root");
  return closeAnyway(mark, Kind::Root);
}

void Parser::prologue() {
  auto require = [&](bool present, StringRef what) {
    if (present && !lost_)
      ++at_;
    else
      expected(what);
  };
  while (!at(Tok::End) && !startsQuery(next()) && !atUpdate()) {
    Mark mark = open();
    if (take(Tok::Base)) {
      require(at(Tok::Iri), "an IRI in angle brackets");
      close(mark, Kind::Base);
    } else if (take(Tok::Prefix)) {
      StringRef name = tree_.textOf(at_);
      require(at(Tok::PrefixedName) && name.find(':') + 1 == name.size(),
              "a prefix that ends with its colon, such as 'ex:'");
      require(at(Tok::Iri), "an IRI in angle brackets");
      close(mark, Kind::Prefix);
    } else if (language_.sparql12 && take(Tok::Version)) {
      StringRef version = tree_.textOf(at_);
      require(at(Tok::String) && stringContents(version).size() + 2 == version.size(),
              "a version in plain quotes, such as \"1.2\"");
      close(mark, Kind::Version);
    } else if (has(Dialect::Virtuoso) && take(Tok::Define)) {
      require(at(Tok::PrefixedName), "the name of a setting");
      require(atIri() || atLiteral(), "its value");
      close(mark, Kind::Define);
    } else {
      expected("PREFIX, a query form such as SELECT, or an update");
      ++at_;
      close(mark, Kind::Error);
    }
    recover([&] {
      return at(Tok::Prefix) || at(Tok::Base) || startsQuery(next()) || startsUpdate(next());
    });
  }
}

void Parser::query() {
  if (at(Tok::Select))
    return select(QueryLevel::Outermost);
  Mark mark = open();
  Kind kind = Kind::Ask;
  if (take(Tok::Construct)) {
    kind = Kind::Construct;
    GraphBlocks graphs =
        has(Dialect::ConstructQuads) ? GraphBlocks::AsExtension : GraphBlocks::Forbidden;
    if (at(Tok::LeftBrace)) {
      quads(graphs);
      body(WhereClause::Required);
    } else {
      datasetClauses(Tok::From);
      expect(Tok::Where);
      quadsOrGroup(graphs);
      modifiers();
    }
  } else if (take(Tok::Describe)) {
    kind = Kind::Describe;
    if (!take(Tok::Star)) {
      do
        variableOrIri();
      while (!lost_ && (at(Tok::Variable) || atIri()));
    }
    close(mark, Kind::Projection);
    body(WhereClause::Optional);
  } else {
    expect(Tok::Ask);
    body(WhereClause::Required);
  }
  closeAnyway(mark, kind);
}

void Parser::select(QueryLevel level) {
  Mark mark = open();
  projection();
  recover([&] { return atClause() || at(Tok::LeftBrace) || at(Tok::RightBrace); });
  if (level == QueryLevel::Subquery && at(Tok::From) && !has(Dialect::Virtuoso))
    report(tree_.tokens[at_].span,
           "a subquery cannot have FROM: it uses the outer query's dataset");
  body(WhereClause::Required);
  closeAnyway(mark, Kind::Select);
}

void Parser::projection() {
  Mark mark = open();
  expect(Tok::Select);
  if (!take(Tok::Distinct))
    take(Tok::Reduced);
  if (!take(Tok::Star)) {
    do
      projectionItem();
    while (!lost_ && ((has(Dialect::Virtuoso) && take(Tok::Comma)) || atProjectionItem()));
  }
  close(mark, Kind::Projection);
}

bool Parser::atProjectionItem() const {
  bool takesBare = has(Dialect::Virtuoso) || has(Dialect::Arq);
  return at(Tok::Variable) || at(Tok::LeftParen) || at(Tok::FunctionName) ||
         (takesBare && !(at(Tok::Not) && next(1) == Tok::From) && (atConstraint() || atLiteral()));
}

void Parser::projectionItem() {
  Mark mark = open();
  bool loose = has(Dialect::Virtuoso);
  bool takesBare = loose || has(Dialect::Arq);
  bool goesOn =
      llvm::is_contained({Tok::As, Tok::Plus, Tok::Dash, Tok::Star, Tok::Slash}, next(1)) ||
      (at(Tok::Variable) && isNumber(next(1)) &&
       StringRef("+-").contains(tree_.textOf(at_ + 1).front()));
  if (at(Tok::Variable) && !(goesOn && uses(Dialect::Virtuoso)))
    return variable();
  bool named = false;
  if (!atScalarQuery() && take(Tok::LeftParen)) {
    expression();
    named = takesBare ? take(Tok::As) : expect(Tok::As);
    if (named)
      variable();
    expectClosing(Tok::RightParen, mark);
  } else if (loose) {
    expression();
  } else if (takesBare && (atConstraint() || atLiteral())) {
    primary();
  } else if (Diagnostic *error = expected("a variable, '*' or '(expression AS ?name)'");
             error && atConstraint()) {
    error->advise("a computed column needs brackets and a name, as in (COUNT(?x) AS ?count)");
  }
  if (loose && !named && take(Tok::As))
    variable();
  close(mark, Kind::Alias);
}

bool Parser::atClause() const {
  return llvm::is_contained({Tok::From, Tok::Where, Tok::Group, Tok::Having, Tok::Order, Tok::Limit,
                             Tok::Offset, Tok::Values},
                            next());
}

void Parser::body(WhereClause where) {
  datasetClauses(Tok::From);
  namedSubqueries();
  if (where == WhereClause::Required || at(Tok::Where) || at(Tok::LeftBrace)) {
    if (!at(Tok::Where) && !at(Tok::LeftBrace))
      expected("WHERE or '{'");
    recover([&] { return at(Tok::Where) || at(Tok::LeftBrace); });
    take(Tok::Where);
    group();
  }
  namedSubqueries();
  modifiers();
}

void Parser::datasetClauses(Tok keyword) {
  for (;;) {
    Mark mark = open();
    if (at(Tok::Not) && next(1) == keyword && uses(Dialect::Virtuoso))
      take(Tok::Not);
    if (!take(keyword))
      return;
    bool named = take(Tok::Named);
    iri();
    if (!lost_ && at(Tok::Option) && uses(Dialect::Virtuoso))
      option();
    close(mark, Kind::Dataset, named);
  }
}

void Parser::subqueryName() {
  if (!take(Tok::SubqueryName))
    expected("a name such as %results");
}

void Parser::namedSubqueries() {
  for (Mark mark = open(); has(Dialect::NamedSubqueries) && take(Tok::With); mark = open()) {
    group();
    expect(Tok::As);
    subqueryName();
    close(mark, Kind::NamedSubquery);
  }
}

void Parser::modifiers() {
  auto resume = [&] { recover([&] { return atClause() || at(Tok::RightBrace); }); };
  for (auto [keyword, clause] : {std::pair(Tok::Group, Kind::GroupBy),
                                 {Tok::Having, Kind::Having},
                                 {Tok::Order, Kind::OrderBy}}) {
    resume();
    if (at(keyword))
      conditions(clause);
  }
  Tok seen = Tok::End;
  for (int clauses = 0; clauses < 2; ++clauses) {
    resume();
    Mark mark = open();
    Tok keyword = next();
    if (keyword == seen || (!take(Tok::Limit) && !take(Tok::Offset)))
      break;
    seen = keyword;
    if (!at(Tok::Integer) || !llvm::isDigit(tree_.textOf(at_)[0]))
      expected("a whole number without a sign");
    take(Tok::Integer);
    close(mark, keyword == Tok::Limit ? Kind::Limit : Kind::Offset);
  }
  resume();
  if (at(Tok::Values) || (atWord("BINDINGS") && uses(Dialect::Virtuoso)))
    values();
  resume();
}

void Parser::conditions(Kind clause) {
  Mark mark = open();
  ++at_;
  if (clause != Kind::Having)
    expect(Tok::By);
  auto atCondition = [&] {
    return atConstraint() || (clause != Kind::Having && at(Tok::Variable)) ||
           (clause == Kind::OrderBy && (at(Tok::Asc) || at(Tok::Desc))) ||
           (has(Dialect::Virtuoso) && (take(Tok::Comma) || at(Tok::Integer)));
  };
  do {
    if (clause == Kind::GroupBy)
      groupCondition();
    else if (clause == Kind::OrderBy)
      orderCondition();
    else
      constraint();
  } while (!lost_ && atCondition());
  close(mark, clause);
}

void Parser::groupCondition() {
  Mark mark = open();
  if (at(Tok::Variable))
    return variable();
  if (at(Tok::Integer) && uses(Dialect::Virtuoso))
    return literal();
  if (!take(Tok::LeftParen))
    return constraint();
  expression();
  bool named = take(Tok::As);
  if (named)
    variable();
  expectClosing(Tok::RightParen, mark);
  close(mark, named ? Kind::Alias : Kind::Brackets);
}

void Parser::orderCondition() {
  Mark mark = open();
  // To Virtuoso a number names a column, also in brackets.
  unsigned ahead = at(Tok::Asc) || at(Tok::Desc) ? 1 : 0;
  while (next(ahead) == Tok::LeftParen)
    ++ahead;
  if (next(ahead) == Tok::Integer)
    uses(Dialect::Virtuoso);
  if (at(Tok::Integer) && uses(Dialect::Virtuoso)) {
    literal();
  } else if (take(Tok::Asc) || take(Tok::Desc)) {
    if (has(Dialect::Virtuoso))
      primary();
    else
      bracketed();
    close(mark, Kind::Direction);
  } else if (at(Tok::Variable)) {
    variable();
  } else if (atConstraint()) {
    constraint();
  } else {
    expected("a variable, ASC(...), DESC(...) or an expression in brackets");
  }
}

void Parser::updates() {
  while (!at(Tok::End)) {
    update();
    if (!at(Tok::End) && !at(Tok::Semicolon) && !(atUpdate() && usesShorthand(Dialect::Virtuoso)))
      expected("';' before the next update");
    recover(
        [&] { return at(Tok::Semicolon) && (startsUpdate(next(1)) || next(1) == Tok::Prefix); });
    take(Tok::Semicolon);
    while (at(Tok::Semicolon) && usesShorthand(Dialect::Virtuoso))
      ++at_;
    prologue();
  }
}

void Parser::update() {
  Mark mark = open();
  bool hasWith = take(Tok::With);
  if (hasWith) {
    iri();
    close(mark, Kind::Dataset);
  }
  bool changesData = at(Tok::Insert) || at(Tok::Delete);
  bool isShort =
      (changesData && next(1) == Tok::Data) || (at(Tok::Delete) && next(1) == Tok::Where);
  if (!lost_ && isShort && (!hasWith || uses(Dialect::Virtuoso)))
    updateData(mark);
  else if (changesData || hasWith || (atUpdate() && at(Tok::Word)))
    modify(mark);
  else if (atUpdate())
    graphManagement();
  else
    expected("an update (a query cannot follow one)");
}

/// INSERT DATA, DELETE DATA or DELETE WHERE.
void Parser::updateData(Mark mark) {
  bool isData = next(1) == Tok::Data;
  at_ += 2;
  targetGraph();
  if (isData)
    quads(GraphBlocks::Allowed);
  else
    quadsOrGroup(GraphBlocks::Allowed);
  close(mark, isData ? Kind::UpdateData : Kind::DeleteWhere);
}

void Parser::graphManagement() {
  Mark mark = open();
  Tok verb = next();
  ++at_;
  take(Tok::Silent);
  auto graph = [&] {
    expect(Tok::Graph);
    iri();
  };
  auto graphOrDefault = [&] {
    if (take(Tok::Default))
      return;
    take(Tok::Graph);
    iri();
  };
  if (verb == Tok::Load) {
    iri();
    if (take(Tok::Into)) {
      if (atIri() && uses(Dialect::Virtuoso))
        iri();
      else
        graph();
    }
  } else if (verb == Tok::Add || verb == Tok::Move || verb == Tok::Copy) {
    graphOrDefault();
    expect(Tok::To);
    graphOrDefault();
  } else if (verb == Tok::Create || !(take(Tok::Default) || take(Tok::Named) || take(Tok::All))) {
    graph();
  }
  close(mark, Kind::Management);
}

void Parser::modify(Mark mark) {
  targetGraph();
  if (!at(Tok::Delete) && !at(Tok::Insert))
    expected("DELETE or INSERT");
  for (Tok keyword : {Tok::Delete, Tok::Insert})
    if (next(1) != Tok::Data || !has(Dialect::Virtuoso))
      if (take(keyword)) {
        targetGraph();
        quads(GraphBlocks::Allowed);
      }
  datasetClauses(Tok::Using);
  if (at(Tok::From) && uses(Dialect::Virtuoso))
    datasetClauses(Tok::From);
  // Virtuoso does without the keyword, and without the whole clause.
  if (at(Tok::Where) || !usesShorthand(Dialect::Virtuoso)) {
    expect(Tok::Where);
    group();
  } else if (at(Tok::LeftBrace)) {
    group();
  }
  if (!lost_ && atClause() && uses(Dialect::Virtuoso))
    modifiers();
  close(mark, Kind::Modify);
}

void Parser::quads(GraphBlocks graphs) {
  Mark mark = open();
  if (!expect(Tok::LeftBrace))
    return;
  while (!at(Tok::RightBrace) && !at(Tok::End) && !at(Tok::Where)) {
    Mark item = open();
    bool isBareBlock =
        graphs == GraphBlocks::AsExtension && has(Dialect::Arq) && at(Tok::LeftBrace);
    if (isBareBlock || (graphs != GraphBlocks::Forbidden && take(Tok::Graph))) {
      if (graphs == GraphBlocks::AsExtension)
        uses(Dialect::ConstructQuads);
      if (!isBareBlock)
        variableOrIri();
      quads(GraphBlocks::Forbidden);
      close(item, Kind::GraphTemplate);
      take(Tok::Dot);
    } else if (atTerm()) {
      triples(PropertyPaths::Forbidden);
      endTriples();
    } else {
      expected("a triple or '}'");
      ++at_;
      close(item, Kind::Error);
    }
    if (lost_) {
      recover([&] { return at(Tok::Dot) || at(Tok::RightBrace) || at(Tok::Where); });
      take(Tok::Dot);
    }
  }
  expectClosing(Tok::RightBrace, mark);
  lost_ = false;
  close(mark, Kind::Template);
}

} // namespace sparql_tidy::syntax
