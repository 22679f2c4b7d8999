#include "rdf/Decimal.h"

#include "support/Limits.h"

#include <llvm/ADT/APFloat.h>

#include <cmath>

namespace sparql_tidy {

using llvm::DynamicAPInt;

static DynamicAPInt power(int64_t base, unsigned exponent) {
  DynamicAPInt result(1);
  for (DynamicAPInt square(base); exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1)
      result *= square;
    if (exponent > 1)
      square *= square;
  }
  return result;
}

/// A step on a long number allocates, so its digits are taken a group at a time.
constexpr unsigned GroupDigits = 8;
constexpr int64_t Group = 100'000'000;

Decimal::Decimal(const DynamicAPInt &units, unsigned scale) : units_(units), scale_(scale) {
  for (; scale_ >= GroupDigits && units_ % Group == 0; scale_ -= GroupDigits)
    units_ /= Group;
  for (; scale_ > 0 && units_ % 10 == 0; --scale_)
    units_ /= 10;
}

std::optional<Decimal> Decimal::parse(StringRef text) {
  bool negative = text.consume_front("-");
  if (!negative)
    text.consume_front("+");
  auto [whole, fraction] = text.split('.');
  if (whole.size() + fraction.size() == 0 || text.size() > limits::Digits)
    return std::nullopt;
  if (uint32_t small = 0; fraction.empty() && !whole.getAsInteger(10, small))
    return Decimal(negative ? -int64_t{small} : int64_t{small});
  DynamicAPInt units(0);
  for (StringRef digits : {whole, fraction})
    for (char digit : digits) {
      if (!llvm::isDigit(digit))
        return std::nullopt;
      units = units * 10 + (digit - '0');
    }
  return Decimal(negative ? -units : units, fraction.size());
}

Decimal Decimal::exactly(double value) {
  constexpr int MantissaBits = 53;
  int exponent = 0;
  auto mantissa = static_cast<int64_t>(std::ldexp(std::frexp(value, &exponent), MantissaBits));
  exponent -= MantissaBits;
  // In lowest terms a value such as 0.5 fits a machine word, which is far quicker.
  for (; exponent < 0 && mantissa % 2 == 0; ++exponent)
    mantissa /= 2;
  DynamicAPInt units(mantissa);
  if (exponent >= 0)
    return {units * power(2, exponent), 0};
  return {units * power(5, -exponent), static_cast<unsigned>(-exponent)};
}

Decimal operator+(const Decimal &a, const Decimal &b) {
  unsigned scale = std::max(a.scale_, b.scale_);
  return {a.units_ * power(10, scale - a.scale_) + b.units_ * power(10, scale - b.scale_), scale};
}

Decimal operator*(const Decimal &a, const Decimal &b) {
  return {a.units_ * b.units_, a.scale_ + b.scale_};
}

Decimal Decimal::dividedBy(const Decimal &divisor) const {
  constexpr unsigned Places = 24;
  return {units_ * power(10, Places + divisor.scale_) / (divisor.units_ * power(10, scale_)),
          Places};
}

Decimal Decimal::floor() const { return {floorDiv(units_, power(10, scale_)), 0}; }

std::string Decimal::str() const {
  std::string digits;
  for (DynamicAPInt rest = abs(units_); rest > 0; rest /= Group) {
    auto group = static_cast<int64_t>(rest % Group);
    for (unsigned place = 0; place < GroupDigits; ++place, group /= 10)
      digits += static_cast<char>('0' + group % 10);
  }
  digits.resize(std::max<size_t>(StringRef(digits).rtrim('0').size(), scale_ + 1), '0');
  if (scale_ > 0)
    digits.insert(scale_, ".");
  if (units_ < 0)
    digits += '-';
  return {digits.rbegin(), digits.rend()};
}

bool Decimal::isSmallInteger() const {
  return isInteger() && units_ >= INT32_MIN && units_ <= INT32_MAX;
}

double Decimal::toDouble() const {
  if (isSmallInteger())
    return static_cast<double>(static_cast<int64_t>(units_));
  return llvm::APFloat(llvm::APFloat::IEEEdouble(), str()).convertToDouble();
}

float Decimal::toFloat() const {
  if (isSmallInteger())
    return static_cast<float>(static_cast<int64_t>(units_));
  return llvm::APFloat(llvm::APFloat::IEEEsingle(), str()).convertToFloat();
}

} // namespace sparql_tidy
