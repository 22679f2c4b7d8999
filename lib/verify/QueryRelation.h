#pragma once

#include <cstdint>

namespace sparql_tidy::verify {

enum class QueryRelation : uint8_t {
  Equivalent,
  /// Each answer of the left is an answer of the right.
  Contained,
  /// Each answer of the left is part of an answer of the right.
  Subsumed
};

} // namespace sparql_tidy::verify
