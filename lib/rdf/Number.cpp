#include "rdf/Number.h"

#include <llvm/ADT/APFloat.h>

#include <charconv>
#include <cmath>

namespace sparql_tidy {

static bool inRange(StringRef datatype, const Decimal &value) {
  struct Range {
    StringRef name, least, most;
  };
  static constexpr Range Ranges[] = {{"long", "-9223372036854775808", "9223372036854775807"},
                                     {"int", "-2147483648", "2147483647"},
                                     {"short", "-32768", "32767"},
                                     {"byte", "-128", "127"},
                                     {"unsignedLong", "0", "18446744073709551615"},
                                     {"unsignedInt", "0", "4294967295"},
                                     {"unsignedShort", "0", "65535"},
                                     {"unsignedByte", "0", "255"},
                                     {"nonNegativeInteger", "0", ""},
                                     {"positiveInteger", "1", ""},
                                     {"nonPositiveInteger", "", "0"},
                                     {"negativeInteger", "", "-1"}};
  for (const Range &range : Ranges)
    if (datatype.substr(XsdNamespace.size()) == range.name)
      return value.compare(Decimal::parse(range.least).value_or(value)) >= 0 &&
             value.compare(Decimal::parse(range.most).value_or(value)) <= 0;
  return true;
}

static std::optional<double> parseFloating(StringRef text, Datatype type) {
  if (text == "NaN")
    return NAN;
  if (text == "INF" || text == "+INF" || text == "-INF")
    return text == "-INF" ? -INFINITY : INFINITY;
  size_t mark = text.find_first_of("eE");
  if (!Decimal::parse(text.take_front(mark)))
    return std::nullopt;
  if (mark != StringRef::npos) {
    StringRef exponent = text.substr(mark + 1);
    if (exponent.contains('.') || !Decimal::parse(exponent))
      return std::nullopt;
  }
  llvm::APFloat value(type == Datatype::Float ? llvm::APFloat::IEEEsingle()
                                              : llvm::APFloat::IEEEdouble());
  if (llvm::errorToBool(
          value.convertFromString(text, llvm::APFloat::rmNearestTiesToEven).takeError()))
    return std::nullopt;
  return value.convertToDouble();
}

std::optional<Number> Number::parse(StringRef lexical, Datatype type) {
  if (type > Datatype::Decimal) {
    std::optional<double> value = parseFloating(lexical, type);
    return value ? std::optional(Number{type, {}, *value}) : std::nullopt;
  }
  std::optional<Decimal> value = Decimal::parse(lexical);
  if (!value || (type == Datatype::Integer && lexical.contains('.')))
    return std::nullopt;
  return Number{type, *value};
}

std::optional<Number> Number::of(Term term) {
  if (!term || !term->hasNumericType())
    return std::nullopt;
  std::optional<Number> value = parse(term->text, term->type);
  return value && inRange(term->datatype, value->exact) ? value : std::nullopt;
}

static std::string shortest(const Number &number, std::chars_format format) {
  char buffer[400];
  char *end =
      number.type == Datatype::Float
          ? std::to_chars(buffer, std::end(buffer), static_cast<float>(number.approximate), format)
                .ptr
          : std::to_chars(buffer, std::end(buffer), number.approximate, format).ptr;
  return {buffer, end};
}

std::optional<Number> Number::as(Datatype target) const {
  if (target == Datatype::Float)
    return Number{target, {}, isExact() ? exact.toFloat() : static_cast<float>(approximate)};
  if (target == Datatype::Double)
    return Number{target, {}, isExact() ? exact.toDouble() : approximate};
  std::optional<Decimal> value =
      isExact() ? exact : Decimal::parse(shortest(*this, std::chars_format::fixed));
  if (!value)
    return std::nullopt;
  if (target == Datatype::Integer)
    value = value->sign() < 0 ? -(-*value).floor() : value->floor();
  return Number{target, *value};
}

static std::string scientific(const Number &number) {
  if (number.isNaN())
    return "NaN";
  if (std::isinf(number.approximate))
    return number.approximate < 0 ? "-INF" : "INF";
  std::string text = shortest(number, std::chars_format::scientific);
  auto [mantissa, exponent] = StringRef(text).split('e');
  return mantissa.str() + (mantissa.contains('.') ? "E" : ".0E") +
         std::to_string(std::stoi(exponent.str()));
}

std::string Number::str() const {
  if (isExact())
    return exact.str();
  double size = std::abs(approximate);
  bool plain = size == 0 || (size >= 1e-6 && size < 1e6);
  return plain ? shortest(*this, std::chars_format::fixed) : scientific(*this);
}

Term Number::toTerm(TermTable &terms) const {
  if (!isExact())
    return terms.literal(scientific(*this), type);
  return terms.literal(exact.str() + (type == Datatype::Decimal && exact.isInteger() ? ".0" : ""),
                       type);
}

static double promoted(const Number &number, Datatype type) {
  if (!number.isExact())
    return number.approximate;
  return type == Datatype::Float ? number.exact.toFloat() : number.exact.toDouble();
}

std::partial_ordering compareNumbers(const Number &a, const Number &b) {
  Datatype type = std::max(a.type, b.type);
  if (type <= Datatype::Decimal)
    return a.exact.compare(b.exact) <=> 0;
  return promoted(a, type) <=> promoted(b, type);
}

std::optional<Number> calculate(char operation, const Number &a, const Number &b) {
  Datatype type = std::max(a.type, b.type);
  if (type <= Datatype::Decimal) {
    switch (operation) {
    case '+': return Number{type, a.exact + b.exact};
    case '-': return Number{type, a.exact - b.exact};
    case '*': return Number{type, a.exact * b.exact};
    default:
      if (b.isZero())
        return std::nullopt;
      return Number{Datatype::Decimal, a.exact.dividedBy(b.exact)};
    }
  }
  double x = promoted(a, type);
  double y = promoted(b, type);
  switch (operation) {
  case '+': return Number{Datatype::Double, {}, x + y}.as(type);
  case '-': return Number{Datatype::Double, {}, x - y}.as(type);
  case '*': return Number{Datatype::Double, {}, x * y}.as(type);
  default: return Number{Datatype::Double, {}, x / y}.as(type);
  }
}

} // namespace sparql_tidy
