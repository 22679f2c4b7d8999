#include "rdf/Function.h"

namespace sparql_tidy {

ArrayRef<FunctionInfo> allFunctions() {
  using enum FunctionInfo::Result;
  using enum FunctionInfo::Trait;
  constexpr unsigned Many = FunctionInfo::Many;
  static constexpr FunctionInfo Table[] = {
#define FUNCTION(identifier, ...) {Function::identifier, __VA_ARGS__},
#include "rdf/Functions.def"
  };
  return Table;
}

Kinds FunctionInfo::resultKinds() const {
  switch (result) {
  case Iri: return kinds::Iri;
  case Blank: return kinds::Blank;
  case Triple: return kinds::Triple;
  case Anything: return kinds::Bound;
  default: return kinds::Literal;
  }
}

std::optional<Function> functionNamed(StringRef keyword) {
  for (const FunctionInfo &info : allFunctions())
    if (info.name.size() == keyword.size() && info.isKeyword() &&
        info.name.equals_insensitive(keyword))
      return info.function;
  if (keyword.equals_insensitive("URI"))
    return Function::Iri;
  if (keyword.equals_insensitive("isURI"))
    return Function::IsIri;
  return std::nullopt;
}

Function functionWithIri(StringRef iri) {
  if (iri.consume_front(XsdNamespace))
    for (const FunctionInfo &info : allFunctions())
      if (info.is(FunctionInfo::Cast) && info.name == iri)
        return info.function;
  return Function::Extension;
}

} // namespace sparql_tidy
