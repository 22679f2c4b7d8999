// SPARQL's operators, functions and aggregates.
#pragma once

#include "rdf/Kinds.h"

namespace sparql_tidy {

enum class Function : uint8_t {
#define FUNCTION(identifier, ...) identifier,
#include "rdf/Functions.def"
};

struct FunctionInfo {
  /// `Simple` is xsd:string; `Text` may also have a language tag.
  enum Result : uint8_t { Boolean, Numeric, Simple, Text, Literal, Iri, Blank, Triple, Anything };
  enum Trait : uint8_t {
    Infix = 1,
    Unary = 2,
    /// May have a value although an argument is unbound or an error.
    Lenient = 4,
    Commutative = 8,
    /// Each call may give another value.
    Fresh = 16,
    /// Called by the IRI of a datatype; `name` is its local name.
    Cast = 32,
    Aggregate = 64,
    Since12 = 128,
  };
  static constexpr unsigned Many = ~0U;

  Function function;
  StringRef name;
  unsigned fewest, most;
  Result result;
  uint8_t traits;

  bool is(unsigned anyOf) const { return (traits & anyOf) != 0; }
  bool isKeyword() const { return !is(Infix | Unary | Cast) && !name.empty(); }
  Kinds resultKinds() const;
};

ArrayRef<FunctionInfo> allFunctions();
inline const FunctionInfo &infoOf(Function function) {
  return allFunctions()[static_cast<size_t>(function)];
}
/// The function that a keyword names, in any case.
std::optional<Function> functionNamed(StringRef keyword);
/// A cast, or `Extension`.
Function functionWithIri(StringRef iri);

inline bool isComparison(Function function) {
  return function >= Function::Equal && function <= Function::GreaterOrEqual;
}

} // namespace sparql_tidy
