#include "rdf/Value.h"

#include "rdf/DateTime.h"
#include "rdf/Number.h"

#include <cmath>

namespace sparql_tidy {

std::optional<bool> booleanValue(Term term) {
  if (!term || term->type != Datatype::Boolean)
    return std::nullopt;
  if (term->text == "true" || term->text == "1")
    return true;
  if (term->text == "false" || term->text == "0")
    return false;
  return std::nullopt;
}

ValueSpace valueSpaceOf(Term term) {
  if (term->type == Datatype::String)
    return ValueSpace::String;
  if (Number::of(term))
    return ValueSpace::Number;
  if (booleanValue(term).has_value())
    return ValueSpace::Boolean;
  if (DateTime::of(term))
    return term->type == Datatype::Date ? ValueSpace::Date : ValueSpace::DateTime;
  return ValueSpace::None;
}

bool isIllTyped(Term term) {
  return term->type != Datatype::Other && term->type != Datatype::LangString &&
         valueSpaceOf(term) == ValueSpace::None;
}

std::optional<bool> effectiveBooleanValue(Term term) {
  if (term && term->type == Datatype::String)
    return !term->text.empty();
  if (std::optional<Number> number = Number::of(term))
    return !number->isZero() && !number->isNaN();
  return booleanValue(term);
}

std::optional<std::partial_ordering> compareValues(Term a, Term b) {
  if (auto x = Number::of(a), y = Number::of(b); x && y)
    return compareNumbers(*x, *y);
  if (a->type != b->type)
    return std::nullopt;
  if (a->type == Datatype::String)
    return a->text.compare(b->text) <=> 0;
  if (auto x = booleanValue(a), y = booleanValue(b); x && y)
    return *x <=> *y;
  if (auto x = DateTime::of(a), y = DateTime::of(b); x && y)
    if (std::optional<int> sign = compareDateTimes(*x, *y))
      return *sign <=> 0;
  return std::nullopt;
}

std::optional<bool> valuesEqual(Term a, Term b) {
  if (a->isTriple() && b->isTriple()) {
    bool equal = true;
    for (auto [x, y] : llvm::zip(a->parts, b->parts)) {
      std::optional<bool> part = x == y ? true : valuesEqual(x, y);
      if (!part)
        return std::nullopt;
      equal &= *part;
    }
    return equal;
  }
  if (!a->isLiteral() || !b->isLiteral())
    return a == b;
  if (std::optional<std::partial_ordering> order = compareValues(a, b))
    return *order == 0;
  if (a == b || a->type == Datatype::LangString || b->type == Datatype::LangString)
    return a == b;
  ValueSpace x = valueSpaceOf(a);
  ValueSpace y = valueSpaceOf(b);
  if (x != ValueSpace::None && y != ValueSpace::None && x != y)
    return false;
  return std::nullopt;
}

static int sortRank(Term term) {
  if (!term)
    return 0;
  if (term->isLiteral())
    return 3 + static_cast<int>(valueSpaceOf(term));
  return term->isBlank() ? 1 : (term->isIri() ? 2 : 10);
}

/// By exact value: promotion would not be transitive.
static std::weak_ordering sortNumbers(const Number &a, const Number &b) {
  if (a.isNaN() || b.isNaN())
    return a.isNaN() <=> b.isNaN();
  if (std::isinf(a.approximate) || std::isinf(b.approximate) || (!a.isExact() && !b.isExact()))
    return std::weak_order(a.approximate + 0.0, b.approximate + 0.0);
  auto exact = [](const Number &n) {
    return n.isExact() ? n.exact : Decimal::exactly(n.approximate);
  };
  return exact(a).compare(exact(b)) <=> 0;
}

std::weak_ordering sortOrder(Term a, Term b) {
  if (a == b)
    return std::weak_ordering::equivalent;
  if (auto x = Number::of(a), y = Number::of(b); x && y)
    return sortNumbers(*x, *y);
  if (auto order = sortRank(a) <=> sortRank(b); order != 0)
    return order;
  if (a->isTriple())
    return std::lexicographical_compare_three_way(a->parts.begin(), a->parts.end(),
                                                  b->parts.begin(), b->parts.end(), sortOrder);
  if (auto x = DateTime::of(a), y = DateTime::of(b); x && y)
    return x->instant().compare(y->instant()) <=> 0;
  if (auto x = booleanValue(a), y = booleanValue(b); x && y)
    return *x <=> *y;
  if (int sign = a->text.compare(b->text))
    return sign <=> 0;
  if (int sign = a->language.compare(b->language))
    return sign <=> 0;
  return a->datatype.compare(b->datatype) <=> 0;
}

} // namespace sparql_tidy
