#include "algebra/Equality.h"

#include "support/Bags.h"

namespace sparql_tidy {

template <typename T, typename Same>
static bool sameLists(ArrayRef<T> a, ArrayRef<T> b, Same same) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), same);
}

bool samePath(const Path *a, const Path *b) {
  return a == b || (a && b && a->kind == b->kind && a->iri == b->iri &&
                    sameLists(a->parts, b->parts, samePath));
}

bool sameTriple(const TriplePattern &a, const TriplePattern &b) {
  return a.terms() == b.terms() && samePath(a.path, b.path);
}

bool sameExpression(const Expr *a, const Expr *b) {
  if (a == b || !a || !b)
    return a == b;
  return a->kind == b->kind && a->function == b->function && a->term == b->term &&
         a->distinct == b->distinct && sameLists(a->arguments, b->arguments, sameExpression) &&
         samePattern(a->pattern, b->pattern);
}

static bool sameAssignment(const Assignment &a, const Assignment &b) {
  return a.variable == b.variable && sameExpression(a.expression, b.expression);
}

static bool sameConditions(Conditions a, Conditions b) {
  return sameBags(conjunctsOf(a), conjunctsOf(b), sameExpression);
}

bool sameSelection(const Selection &a, const Selection &b) {
  auto sameKey = [](const OrderKey &x, const OrderKey &y) {
    return x.descending == y.descending && sameExpression(x.expression, y.expression);
  };
  // A computed column can read those before it, so only plain columns may be in any order.
  auto computed = [](const Selection &selection) {
    return llvm::to_vector(llvm::make_filter_range(
        selection.columns, [](const Assignment &column) { return column.expression != nullptr; }));
  };
  auto names = [](const Selection &selection) {
    VarSet found;
    for (const Assignment &column : selection.columns)
      found.insert(column.variable);
    return found;
  };
  return a.grouped == b.grouped && a.distinct == b.distinct && a.reduced == b.reduced &&
         a.offset == b.offset && a.limit == b.limit && names(a) == names(b) &&
         sameLists<Assignment>(computed(a), computed(b), sameAssignment) &&
         sameLists(a.keys, b.keys, sameAssignment) && sameConditions(a.having, b.having) &&
         sameLists(a.order, b.order, sameKey) && samePattern(a.values, b.values);
}

bool sameOperation(const Pattern *a, const Pattern *b) {
  if (a->kind != b->kind || a->term != b->term || a->silent != b->silent ||
      a->children.size() != b->children.size())
    return false;
  switch (a->kind) {
  case Pattern::Bgp: return sameLists(a->triples, b->triples, sameTriple);
  case Pattern::Values:
    return a->table.rows == b->table.rows && a->table.variables == b->table.variables &&
           a->table.cells == b->table.cells;
  case Pattern::Extend: return sameExpression(a->conditions[0], b->conditions[0]);
  case Pattern::Select: return sameSelection(*a->selection, *b->selection);
  default: return a->conditions == b->conditions || sameConditions(a->conditions, b->conditions);
  }
}

namespace {

/// The operands of a join in order, each triple by itself.
class JoinItems {
public:
  struct Item {
    const Pattern *operand;
    const TriplePattern *triple;
    /// Blank nodes belong to one occurrence of one basic graph pattern.
    size_t occurrence;
  };

  explicit JoinItems(const Pattern *pattern) {
    for (const Pattern *operand : joinOperands(pattern)) {
      size_t occurrence = items.size();
      if (operand->kind != Pattern::Bgp)
        items.push_back({operand, nullptr, occurrence});
      for (const TriplePattern &triple : operand->triples)
        items.push_back({nullptr, &triple, occurrence});
    }
  }

  /// Counts blank nodes in order of first use.
  size_t numberOf(Term blank, size_t occurrence) {
    return numbers_.try_emplace({blank, occurrence}, numbers_.size()).first->second;
  }

  SmallVector<Item, 8> items;

private:
  DenseMap<std::pair<Term, size_t>, size_t> numbers_;
};

bool sameTermUpToBlanks(Term a, Term b, function_ref<bool(Term, Term)> sameBlank) {
  if (a && b && a->isAnonymous() && b->isAnonymous())
    return sameBlank(a, b);
  if (!a || !b || !a->isTriple() || !b->isTriple())
    return a == b;
  return sameLists<Term>(a->parts, b->parts,
                         [&](Term x, Term y) { return sameTermUpToBlanks(x, y, sameBlank); });
}

SmallVector<const Expr *, 4> peelFilters(const Pattern *&pattern) {
  SmallVector<const Expr *, 4> conditions;
  for (; pattern->kind == Pattern::Filter; pattern = pattern->child())
    llvm::append_range(conditions, pattern->conditions);
  return conditions;
}

bool sameOperator(const Pattern *a, const Pattern *b) {
  if (a->kind == Pattern::Filter && b->kind == Pattern::Filter)
    return sameConditions(peelFilters(a), peelFilters(b)) && samePattern(a, b);
  return a == b || (sameOperation(a, b) && sameLists(a->children, b->children, samePattern));
}

bool sameJoin(const Pattern *a, const Pattern *b) {
  JoinItems x(a);
  JoinItems y(b);
  return sameLists<JoinItems::Item>(x.items, y.items, [&](const auto &i, const auto &j) {
    if (!i.triple || !j.triple)
      return !i.triple && !j.triple && sameOperator(i.operand, j.operand);
    auto sameBlank = [&](Term p, Term q) {
      return x.numberOf(p, i.occurrence) == y.numberOf(q, j.occurrence);
    };
    return samePath(i.triple->path, j.triple->path) &&
           sameLists<Term>(i.triple->terms(), j.triple->terms(),
                           [&](Term p, Term q) { return sameTermUpToBlanks(p, q, sameBlank); });
  });
}

} // namespace

bool samePattern(const Pattern *a, const Pattern *b) {
  if (a == b || !a || !b)
    return a == b;
  if (!(a->possible == b->possible) || a->traits.barrier != b->traits.barrier)
    return false;
  return a->kind <= Pattern::Join || b->kind <= Pattern::Join ? sameJoin(a, b) : sameOperator(a, b);
}

} // namespace sparql_tidy
