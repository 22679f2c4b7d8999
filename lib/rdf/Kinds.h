#pragma once

#include "rdf/Term.h"

namespace sparql_tidy {

/// A set of the things that a variable or an expression can be.
using Kinds = uint8_t;

namespace kinds {
constexpr Kinds Iri = 1;
constexpr Kinds Blank = 2;
constexpr Kinds Literal = 4;
constexpr Kinds Triple = 8;
constexpr Kinds Unbound = 16;
/// `=` is identity on these.
constexpr Kinds Resource = Iri | Blank;
constexpr Kinds Bound = Resource | Literal | Triple;
constexpr Kinds Any = Bound | Unbound;
} // namespace kinds

/// Of a constant; null is unbound.
inline Kinds kindOf(Term term) {
  return term ? 1U << static_cast<unsigned>(term->kind) : kinds::Unbound;
}

} // namespace sparql_tidy
