#include "analysis/TermKinds.h"

#include "algebra/Bindings.h"

namespace sparql_tidy {

namespace {
enum class PathEnd : uint8_t { Subject, Object };
} // namespace

/// What that end of `path` can be.
static Kinds kindsAtEnd(const Path *path, PathEnd end) {
  bool atStart = end == PathEnd::Subject;
  if (path->isNullable())
    return kinds::Bound;
  if (path->kind == Path::Link || path->parts.empty())
    return atStart ? kinds::Resource : kinds::Bound;
  if (path->kind == Path::Sequence)
    return kindsAtEnd(atStart ? path->parts.front() : path->parts.back(), end);
  if (path->kind == Path::Inverse)
    end = atStart ? PathEnd::Object : PathEnd::Subject;
  Kinds found = 0;
  for (const Path *part : path->parts)
    found |= kindsAtEnd(part, end);
  return found;
}

static Kinds kindsInTriples(Term variable, ArrayRef<TriplePattern> triples) {
  Kinds found = kinds::Bound;
  for (const TriplePattern &triple : triples) {
    if (triple.predicate == variable)
      found &= kinds::Iri;
    if (triple.subject == variable)
      found &= triple.path ? kindsAtEnd(triple.path, PathEnd::Subject) : kinds::Resource;
    if (triple.object == variable && triple.path)
      found &= kindsAtEnd(triple.path, PathEnd::Object);
  }
  return found;
}

static Kinds kindsInTable(Term variable, const Table &table) {
  size_t column = llvm::find(table.variables, variable) - table.variables.begin();
  Kinds found = 0;
  for (size_t row = 0; row < table.rows; ++row) {
    Term cell = table.row(row)[column];
    found |= cell && cell->isUnknown() ? kinds::Bound : kindOf(cell);
  }
  return found;
}

static Kinds kindsInSelect(Term variable, const Pattern *select) {
  auto assigns = [&](const Assignment &item) {
    return item.variable == variable && item.expression && item.expression->term != variable;
  };
  const Selection &selection = *select->selection;
  for (ArrayRef<Assignment> list : {selection.columns, selection.keys})
    if (const auto *found = llvm::find_if(list, assigns); found != list.end())
      return found->expression->kind == Expr::Call && !selection.values
                 ? infoOf(found->expression->function).resultKinds()
                 : kinds::Bound;
  return kindsOf(variable, select->child()) |
         (selection.values ? kindsOf(variable, selection.values) : 0);
}

static Kinds kindsWhenBound(Term variable, const Pattern *pattern) {
  switch (pattern->kind) {
  case Pattern::Bgp:
    return pattern->traits.barrier ? kinds::Bound : kindsInTriples(variable, pattern->triples);
  case Pattern::Values: return kindsInTable(variable, pattern->table);
  case Pattern::Join:
  case Pattern::LeftJoin: {
    Kinds left = kindsOf(variable, pattern->left());
    Kinds right = kindsOf(variable, pattern->right());
    if (pattern->kind == Pattern::LeftJoin)
      right |= kinds::Unbound;
    return (left & right) | (left & kinds::Unbound ? right : 0) |
           (right & kinds::Unbound ? left : 0);
  }
  case Pattern::Union: {
    Kinds found = 0;
    for (const Pattern *branch : pattern->children)
      found |= kindsOf(variable, branch);
    return found;
  }
  case Pattern::Extend:
    if (pattern->term == variable)
      return kindsOf(pattern->conditions[0], pattern->child());
    return kindsOf(variable, pattern->child());
  case Pattern::Graph:
    return pattern->term == variable ? kinds::Resource : kindsOf(variable, pattern->child());
  case Pattern::Filter:
  case Pattern::Minus: return kindsOf(variable, pattern->left());
  case Pattern::Select: return kindsInSelect(variable, pattern);
  default: return kinds::Bound;
  }
}

Kinds kindsOf(Term variable, const Pattern *pattern) {
  if (!pattern->possible.contains(variable))
    return kinds::Unbound;
  return (kindsWhenBound(variable, pattern) & kinds::Bound) |
         (pattern->certain.contains(variable) ? 0 : kinds::Unbound);
}

Kinds kindsOf(const Expr *expression, const Pattern *pattern) {
  switch (expression->kind) {
  case Expr::Constant:
    return expression->term->isUnknown() ? kinds::Bound : kindOf(expression->term);
  case Expr::Variable: return kindsOf(expression->term, pattern);
  case Expr::Exists: return kinds::Literal;
  case Expr::Call: break;
  }
  return infoOf(expression->function).resultKinds() |
         (neverFails(expression, pattern->certain) ? 0 : kinds::Unbound);
}

} // namespace sparql_tidy
