// A group as a list of parts, each of which acts on the rows of those before it.
#pragma once

#include "algebra/Algebra.h"

namespace sparql_tidy::why {

struct Part {
  enum Kind : uint8_t {
    /// One triple pattern, or one step of a path.
    Triple,
    /// Anything else that is joined: VALUES, UNION, a subquery, a group with a scope of its own.
    Group,
    /// One operand of a filter's `&&`.
    Filter,
    Bind,
    Optional,
    Minus
  };

  Kind kind;
  Span span = {};
  /// What is joined or subtracted, without the GRAPH around it.
  const Pattern *pattern = nullptr;
  /// The name of that GRAPH, or null.
  Term graph = nullptr;
  /// Of a filter or an OPTIONAL; the value of a BIND.
  SmallVector<const Expr *, 1> conditions = {};
  /// What a BIND binds.
  Term target = nullptr;
  VarSet certain = {}, possible = {}, mentioned = {};

  const TriplePattern &triple() const { return pattern->triples[0]; }
  /// Whether it means the same wherever it stands.
  bool isJoined() const { return kind <= Group && !pattern->traits.barrier; }
};

using PartList = std::vector<Part>;

/// Takes patterns apart and puts parts together.
class Splitter {
public:
  explicit Splitter(Algebra &algebra)
      : algebra(algebra), stem_(algebra.freshVariable("why")->text.str() + "_") {}

  /// `graph` is the name of a GRAPH around `pattern`. A MINUS that would mean something else
  /// outside it is left out: the parts may then have more rows than the pattern, but never fewer.
  PartList split(const Pattern *pattern, Term graph = nullptr);
  /// The inside of an OPTIONAL with its conditions, as if it were required.
  PartList required(const Part &optional);
  const Pattern *assemble(ArrayRef<Part> parts);

  Part triple(const TriplePattern &triple, Term graph, Span span = {});
  Part group(const Pattern *pattern, Term graph = nullptr);
  Part filter(const Expr *condition, Term graph = nullptr);
  Part bind(Term target, const Expr *value);
  /// The part's pattern inside its GRAPH.
  const Pattern *inGraph(const Part &part);

  /// A variable that the query does not have; the same for the same name.
  Term variable(const Twine &name) { return algebra.terms.variable((stem_ + name).str()); }
  bool isMadeUp(Term term) const { return term->isVariable() && term->text.starts_with(stem_); }

  Algebra &algebra;

private:
  void add(const Pattern *pattern, Term graph, PartList &parts);
  void addOperand(const Pattern *pattern, Term graph, PartList &parts);
  void addTriple(TriplePattern triple, const syntax::Node *verb, Span span, Term graph,
                 PartList &parts);
  Term named(Term term);
  const Expr *inGraph(const Expr *expression, Term graph);

  std::string stem_;
};

/// `first`, and then `second`.
PartList followedBy(ArrayRef<Part> first, ArrayRef<Part> second);
VarSet possibleIn(ArrayRef<Part> parts);

} // namespace sparql_tidy::why
