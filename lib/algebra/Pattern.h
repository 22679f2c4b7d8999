// The nodes of the W3C algebra. They are immutable once `Algebra` has built them.
// Section numbers are those of SPARQL 1.1 Query Language, https://www.w3.org/TR/sparql11-query/.
#pragma once

#include "algebra/VarSet.h"
#include "syntax/Tree.h"

namespace sparql_tidy {

struct Pattern;

/// What a node or anything below it holds.
struct Traits {
  /// A fresh-value or unknown function: it matters how often it runs.
  bool impure : 1 = false;
  /// SERVICE, a magic predicate or LATERAL: it matters what has run before it.
  bool barrier : 1 = false;
  /// LIMIT, OFFSET, REDUCED, SAMPLE or GROUP_CONCAT: two copies of it need not agree.
  bool arbitrary : 1 = false;
  bool exists : 1 = false;
  /// In expressions only: an aggregate of this query level.
  bool aggregate : 1 = false;

  void add(Traits other) {
    impure |= other.impure;
    barrier |= other.barrier;
    arbitrary |= other.arbitrary;
    exists |= other.exists;
  }
  bool isPure() const { return !impure && !barrier; }
};

/// A property path: translated in 18.2.2.3, evaluated in 18.4.
struct Path {
  enum Kind : uint8_t {
    /// `link`.
    Link,
    /// `inv`.
    Inverse,
    /// `seq`.
    Sequence,
    /// `alt`.
    Alternative,
    /// `ZeroOrMorePath`.
    ZeroOrMore,
    /// `OneOrMorePath`.
    OneOrMore,
    /// `ZeroOrOnePath`.
    ZeroOrOne,
    /// `NPS`, a negated property set. Its parts are links and inverted links.
    Negated
  };

  Kind kind;
  Term iri = nullptr;
  ArrayRef<const Path *> parts = {};

  /// Whether it can match without following a triple.
  bool isNullable() const;
};

/// A triple pattern (18.1.5), or a path pattern (18.1.7) if `path` stands in for the predicate.
struct TriplePattern {
  Term subject = nullptr;
  Term predicate = nullptr;
  Term object = nullptr;
  const Path *path = nullptr;
  bool magic = false;

  /// Whether its terms are still as written.
  bool original = false;
  /// Its place among the triples that `statement` stands for, and how many those are.
  uint32_t index = 0, siblings = 0;
  const syntax::Node *statement = nullptr;
  /// Where subject, verb and object are written. A collection is all three of its triples.
  std::array<const syntax::Node *, 3> nodes = {};

  std::array<Term, 3> terms() const { return {subject, predicate, object}; }
  /// Anonymous ones too.
  VarSet variables() const;
  Span span() const;
};

/// An expression (17). Functions.def has the section of each `Call`; EXISTS is 17.4.1.4 and 18.6.
struct Expr {
  enum Kind : uint8_t { Constant, Variable, Call, Exists };

  Kind kind = Call;
  Function function = Function::Extension;
  bool distinct = false;
  /// Whether `syntax` is its text, not only the place of what it replaced.
  bool original = false;
  Traits traits = {};
  uint32_t height = 1;
  /// The constant or variable; an extension's IRI; the separator of GROUP_CONCAT; the base of
  /// IRI().
  Term term = nullptr;
  ArrayRef<const Expr *> arguments = {};
  const Pattern *pattern = nullptr;
  const syntax::Node *syntax = nullptr;
  /// What it reads, inside EXISTS too.
  VarSet variables = {};

  bool is(Function wanted) const { return kind == Call && function == wanted; }
  bool isAggregate() const {
    return kind == Call && (distinct || infoOf(function).is(FunctionInfo::Aggregate));
  }
  Span span() const { return syntax ? syntax->span : Span(); }
};

/// A conjunction, with one member for each FILTER as translated.
using Conditions = ArrayRef<const Expr *>;

/// The rows of VALUES; a null cell is UNDEF.
struct Table {
  ArrayRef<Term> variables;
  ArrayRef<Term> cells;
  size_t rows = 0;

  ArrayRef<Term> row(size_t index) const {
    return cells.slice(index * variables.size(), variables.size());
  }
};

/// A column or a grouping key. A column that is only selected has no expression; a key that is not
/// named has no variable.
struct Assignment {
  Term variable = nullptr;
  const Expr *expression = nullptr;
  const syntax::Node *syntax = nullptr;
};

struct OrderKey {
  const Expr *expression;
  bool descending;
};

/// The standard's steps after the WHERE clause, which always come in this order: Group and
/// Aggregation, HAVING, the join with trailing VALUES, Extend, OrderBy, Project, Distinct, Slice.
struct Selection {
  bool grouped = false;
  ArrayRef<Assignment> keys;
  Conditions having;
  const Pattern *values = nullptr;
  ArrayRef<Assignment> columns;
  /// The columns are whatever is in scope.
  bool star = false;
  ArrayRef<OrderKey> order;
  bool distinct = false;
  bool reduced = false;
  uint64_t offset = 0;
  std::optional<uint64_t> limit;

  bool isSliced() const { return offset > 0 || limit; }
  void forEachExpression(function_ref<void(const Expr *)> visit) const;
};

struct Pattern {
  enum Kind : uint8_t {
    /// A basic graph pattern (18.3) of `triples`; with none, the empty group.
    Bgp,
    /// Join (18.5).
    Join,
    /// LeftJoin (18.5), which is OPTIONAL, with `conditions`.
    LeftJoin,
    /// Minus (18.5).
    Minus,
    /// Union (18.5) of two or more children.
    Union,
    /// Filter (18.5) by `conditions`.
    Filter,
    /// Extend (18.5), which is BIND: binds `term` to the one member of `conditions`.
    Extend,
    /// Inline data (10.2, 18.2.2.6) in `table`.
    Values,
    /// Graph (13.3, 18.6), named by `term`.
    Graph,
    /// SERVICE (14, which defers to SPARQL 1.1 Federated Query), named by `term`. `table` lists the
    /// variables that the service binds unasked.
    Service,
    /// The steps in `selection`: grouping and columns (18.2.4), then modifiers (18.2.5).
    Select,
    /// Jena's LATERAL, which is not in the standard.
    Lateral,
  };

  Kind kind = Bgp;
  bool silent = false;
  Traits traits = {};
  uint32_t height = 1;
  /// The operators, triples and conditions in it.
  uint32_t size = 1;
  ArrayRef<const Pattern *> children = {};
  ArrayRef<TriplePattern> triples = {};
  Conditions conditions = {};
  Term term = nullptr;
  Table table = {};
  const Selection *selection = nullptr;

  /// The clause that it comes from; for a join, its right operand's.
  const syntax::Node *syntax = nullptr;
  /// The innermost group whose whole meaning is this node.
  const syntax::Node *group = nullptr;
  /// The translated node that it stands in for: itself, if it is one.
  const Pattern *origin = nullptr;

  /// Bound in every answer.
  VarSet certain = {};
  /// In scope: no answer binds any other.
  VarSet possible = {};
  /// Bound or read anywhere inside, except where a subquery hides it.
  VarSet mentioned = {};

  const Pattern *left() const { return children[0]; }
  const Pattern *right() const { return children[1]; }
  const Pattern *child() const { return children[0]; }
  bool isEmptyGroup() const { return kind == Bgp && triples.empty(); }
  bool isOriginal() const { return origin == this; }
  Span span() const;
  /// Its conditions and those of its selection; not those of its children.
  void forEachExpression(function_ref<void(const Expr *)> visit) const;
};

/// The variables that are grouped by as they are.
VarSet plainKeys(const Selection &selection);
/// Whether a `Select` reads a key's alias while it groups, an ungrouped variable afterwards, or
/// an alias of its SELECT clause in HAVING. Some engines give these a value and others do not.
bool isLooselyGrouped(const Pattern *select);
/// The same, but for its ORDER BY.
bool hasLooseRows(const Pattern *select);
/// Outside EXISTS.
bool holdsMinus(const Pattern *pattern);
VarSet variablesOf(Conditions conditions);
/// With each `&&` split up.
SmallVector<const Expr *, 4> conjunctsOf(Conditions conditions);
/// The operands of a tree of joins, from left to right; or just `pattern`.
SmallVector<const Pattern *, 4> joinOperands(const Pattern *pattern);

/// Visits `expression` and its parts, but does not enter EXISTS.
void walk(const Expr *expression, function_ref<void(const Expr *)> visit);
/// Whether a part of an expression of `pattern` itself matches. It does not enter EXISTS either.
bool hasExpression(const Pattern *pattern, function_ref<bool(const Expr *)> matches);
/// Visits `pattern` and every pattern below it, those in EXISTS too. Parents come first; a false
/// result skips what is below.
void walk(const Pattern *pattern, function_ref<bool(const Pattern *)> visit);

} // namespace sparql_tidy
