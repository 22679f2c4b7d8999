#pragma once

#include "support/Llvm.h"

#include <llvm/ADT/DynamicAPInt.h>

namespace sparql_tidy {

/// An exact decimal number of any size.
class Decimal {
public:
  Decimal() = default;
  explicit Decimal(int64_t value) : units_(value) {}
  /// The lexical space of xsd:decimal.
  static std::optional<Decimal> parse(StringRef text);
  /// The exact value of a finite double.
  static Decimal exactly(double value);

  friend Decimal operator+(const Decimal &a, const Decimal &b);
  friend Decimal operator*(const Decimal &a, const Decimal &b);
  friend Decimal operator-(const Decimal &a, const Decimal &b) { return a + -b; }
  Decimal operator-() const { return {-units_, scale_}; }
  /// To 24 places. The divisor is not zero.
  Decimal dividedBy(const Decimal &divisor) const;
  Decimal floor() const;
  int sign() const { return units_ < 0 ? -1 : (units_ > 0 ? 1 : 0); }
  int compare(const Decimal &other) const { return (*this - other).sign(); }
  bool isInteger() const { return scale_ == 0; }

  /// Without a point if it is an integer.
  std::string str() const;
  double toDouble() const;
  float toFloat() const;

private:
  Decimal(const llvm::DynamicAPInt &units, unsigned scale);
  bool isSmallInteger() const;

  /// The value is units / 10^scale, with the least scale that will do.
  llvm::DynamicAPInt units_;
  unsigned scale_ = 0;
};

} // namespace sparql_tidy
