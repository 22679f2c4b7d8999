// Terms, counts and fixes for the findings about the data.
#pragma once

#include "lint/data/Regions.h"

namespace sparql_tidy::lint::data {

/// With the query's own prefixes.
std::string spelt(const Linter &linter, Term term);
std::string speltIri(const Linter &linter, StringRef iri);
/// "an instance of :Ship", "a subject of :name".
std::string roleIn(const Linter &linter, const Step &step, Term node);
/// "3,412".
std::string figure(double count);
/// "the 3,412 instances", "the only instance".
std::string theCounted(double count, StringRef noun);
/// "; did you mean :x?", or nothing if `meant` is empty.
std::string suggestion(const Linter &linter, StringRef meant);

/// The one of `candidates` that `iri` is most likely a slip for: a near name in its namespace, or
/// the same name in another. Empty if there is none.
StringRef meantIri(StringRef iri, std::vector<StringRef> candidates);
/// Writes `replacement` at `place`, if a term stands there alone.
std::optional<Fix> termFix(const Linter &linter, Span place, Term replacement);
/// Exchanges the ends of `step`, if it is a plain triple.
std::optional<Fix> reversalFix(const Linter &linter, const Step &step);

} // namespace sparql_tidy::lint::data
