// Algebra as text, without regard to any source.
#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

std::string toSparql(const Path *path, ArrayRef<Prefix> prefixes);
/// Without the final dot.
std::string toSparql(const TriplePattern &triple, ArrayRef<Prefix> prefixes);
std::string toSparql(const Table &table, ArrayRef<Prefix> prefixes);

inline std::string standardCase(StringRef word) { return word.str(); }

/// Writes one operator or call; `part` writes an argument and `group` the braces of an EXISTS.
/// `spell` is given each keyword and name of a built-in function.
std::string toSparql(const Expr *expression, ArrayRef<Prefix> prefixes,
                     function_ref<std::string(const Expr *)> part,
                     function_ref<std::string(const Pattern *)> group,
                     function_ref<std::string(StringRef)> spell = standardCase);
/// With the pattern of an EXISTS left out.
std::string toBriefSparql(const Expr *expression, ArrayRef<Prefix> prefixes);

/// The operator tree as an S-expression, on one line.
std::string dump(const Pattern *pattern, ArrayRef<Prefix> prefixes);

} // namespace sparql_tidy
