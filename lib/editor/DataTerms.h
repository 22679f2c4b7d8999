// What a summary has to say in an editor.
#pragma once

#include "editor/Surroundings.h"
#include "summary/Summary.h"

namespace sparql_tidy {

struct DataTerm {
  /// As SPARQL, shortened by the prefixes.
  std::string text;
  /// How often the data has it, in words; empty if the summary has no counts.
  std::string detail;
};

/// The classes, properties or values that fit, the most frequent first. Only IRIs that start with
/// `space` are given, unless that is empty.
std::vector<DataTerm> termsThatFit(const Surroundings &around, StringRef space,
                                   const summary::Summary &summary, ArrayRef<Prefix> prefixes);

/// Sentences on how often the data has `iri`.
std::vector<std::string> countsOf(StringRef iri, const summary::Summary &summary,
                                  ArrayRef<Prefix> prefixes);

} // namespace sparql_tidy
