#pragma once

#include "support/Llvm.h"
#include "support/Random.h"

namespace sparql_tidy::testing {

/// Random groups over the variables ?a to ?d, the predicates :p and :q and the constants :x and :y.
class PatternMaker {
public:
  /// Plain patterns have only joins, OPTIONAL, UNION and filters on binding and identity.
  PatternMaker(uint32_t seed, bool plain) : random(seed), plain_(plain) {}

  /// The inside of a group.
  std::string pattern(unsigned size);
  /// A query round a pattern: with or without DISTINCT and projection, unless it is to be plain.
  std::string query(unsigned size);

  Random random;

private:
  std::string variable();
  std::string triple();
  std::string condition(unsigned depth);

  bool plain_;
  unsigned assigned_ = 0;
};

} // namespace sparql_tidy::testing
