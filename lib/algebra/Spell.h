// Algebra as text, without regard to any source.
#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

std::string spell(const Path *path, ArrayRef<Prefix> prefixes);
/// Without the final dot.
std::string spell(const TriplePattern &triple, ArrayRef<Prefix> prefixes);
std::string spell(const Table &table, ArrayRef<Prefix> prefixes);

/// Spells one operator or call; `part` spells an argument and `group` the braces of an EXISTS.
std::string spell(const Expr *expression, ArrayRef<Prefix> prefixes,
                  function_ref<std::string(const Expr *)> part,
                  function_ref<std::string(const Pattern *)> group);
/// With the pattern of an EXISTS left out.
std::string spellBriefly(const Expr *expression, ArrayRef<Prefix> prefixes);

/// The operator tree as an S-expression, on one line.
std::string dump(const Pattern *pattern, ArrayRef<Prefix> prefixes);

} // namespace sparql_tidy
