// The recursive-descent parser, private to this part. Its methods are spread over Parse*.cpp.
#pragma once

#include "syntax/Tree.h"

namespace sparql_tidy::syntax {

/// Finished nodes wait on a stack until `close` gives them a parent. After an error the parser is
/// "lost": it reports nothing more, and closes nodes as `Error`, until it finds its footing. So a
/// node of any other kind has all the children that `Kind` lists for it.
class Parser {
public:
  Parser(Tree &tree, const Language &language, Diagnostics &errors)
      : tree_(tree), language_(language), errors_(errors) {}

  const Node *root();

private:
  struct Mark {
    uint32_t token;
    size_t children;
  };
  class Nested;

  enum class QueryLevel : uint8_t { Outermost, Subquery };
  enum class WhereClause : uint8_t { Required, Optional };
  enum class GraphBlocks : uint8_t { Allowed, AsExtension, Forbidden };
  enum class PropertyPaths : uint8_t { Allowed, Forbidden };
  /// Whether a row of VALUES is in round brackets, or is one bare item.
  enum class RowForm : uint8_t { Bracketed, Bare };
  enum class RowItems : uint8_t { Variables, Terms };
  /// Where a term stands, which decides whether it may be a variable or a blank node.
  enum class Place : uint8_t { Pattern, Data, Expression };
  enum class Position : uint8_t { Subject, Object };

  // Parser.cpp
  Tok next(uint32_t ahead = 0) const {
    return tree_.tokens[std::min<size_t>(at_ + ahead, tree_.tokens.size() - 1)].kind;
  }
  bool at(Tok kind) const { return tree_.tokens[at_].kind == kind; }
  bool atIri() const { return at(Tok::Iri) || at(Tok::PrefixedName); }
  bool take(Tok kind) {
    if (lost_ || !at(kind))
      return false;
    ++at_;
    return true;
  }
  bool expect(Tok kind);
  void expectClosing(Tok kind, Mark opening);
  Mark open() const { return {at_, stack_.size()}; }
  Node *close(Mark mark, Kind kind, bool marked = false);
  /// Closes a node that stays useful with parts missing.
  Node *closeAnyway(Mark mark, Kind kind, bool marked = false);
  void leaf(Kind kind);
  Diagnostic *report(Span span, const Twine &message);
  Diagnostic *expected(const Twine &what);
  void recover(function_ref<bool()> atFooting);
  bool deepen();
  void refuseNesting();
  bool has(Dialect::Extension extension) const { return language_.dialect->has(extension); }
  /// Runs `parse`, and takes it all back unless it gives true and meets no error.
  bool attempt(function_ref<bool()> parse);

  // ParseVendors.cpp
  /// Like `has`, for text that is known to need the extension.
  bool uses(Dialect::Extension extension);
  /// The same, for a form that means what its standard spelling does.
  bool usesShorthand(Dialect::Extension extension);
  bool atWord(StringRef word) const;
  bool takeWord(StringRef word);
  bool atVendorCall() const;
  void vendorCall();
  bool atScalarQuery() const;
  void scalarQuery();
  void backquoted();
  bool takePathCount();
  void leadingSubqueries();
  void targetGraph();
  void quadsOrGroup(GraphBlocks graphs);
  void option();

  // ParseQuery.cpp
  void prologue();
  void query();
  void select(QueryLevel level);
  void projection();
  bool atProjectionItem() const;
  void projectionItem();
  void body(WhereClause where);
  void datasetClauses(Tok keyword);
  void namedSubqueries();
  void subqueryName();
  void modifiers();
  void conditions(Kind clause);
  void groupCondition();
  void orderCondition();
  bool atClause() const;
  bool atUpdate() const;
  void updates();
  void update();
  void graphManagement();
  void updateData(Mark mark);
  void modify(Mark mark);
  void quads(GraphBlocks graphs);

  // ParseData.cpp
  void dataStatement();

  // ParsePattern.cpp
  void group();
  bool element();
  bool atElement() const;
  void groupOrUnion();
  void assignment();
  void values();
  void valuesRow(RowForm form, RowItems items);
  void dataValue();

  // ParseTriples.cpp
  bool atTerm() const;
  bool atLiteral() const;
  bool atVerb(PropertyPaths paths) const;
  bool atVendorVerb() const;
  bool atLanguageOfVerb() const;
  void triples(PropertyPaths paths);
  void endTriples();
  void properties(PropertyPaths paths);
  void annotations(PropertyPaths paths, const Node *verb);
  void graphNode(PropertyPaths paths);
  void reified();
  void reifier();
  bool atTripleTerm();
  void tripleTerm(Place place);
  void simpleTerm(Place place, Position position);
  void termOrReified(Position position);
  void simpleVerb();
  void constantVerb();
  void variable();
  void iri();
  void variableOrIri();
  void literal();
  void path();
  void pathSequence();
  void pathStep();
  void pathPrimary();
  void negatedMember();

  // ParseExpression.cpp
  void expression();
  void logical(Tok separator);
  void relational();
  void additive();
  void multiplicative(Mark left);
  void unary();
  void primary();
  void bracketed();
  bool atConstraint() const;
  void constraint();
  void builtInCall();
  unsigned arguments(bool *distinct = nullptr);
  void closeArithmetic(Mark mark, Function function);
  void closeCall(Mark mark, Function function, bool distinct = false);

  Tree &tree_;
  const Language &language_;
  Diagnostics &errors_;
  SmallVector<Node *, 64> stack_;
  uint32_t at_ = 0;
  unsigned depth_ = 0;
  bool lost_ = false;
  /// One error a token is enough.
  uint32_t reportedUpTo_ = 0;
};

/// Counts a level of nesting while it lives.
class Parser::Nested {
public:
  explicit Nested(Parser &parser)
      : parser_(parser), depth_(parser.depth_), fits_(parser.deepen()) {}
  Nested(const Nested &) = delete;
  Nested &operator=(const Nested &) = delete;
  ~Nested() { parser_.depth_ = depth_; }
  explicit operator bool() const { return fits_; }

private:
  Parser &parser_;
  unsigned depth_;
  bool fits_;
};

} // namespace sparql_tidy::syntax
