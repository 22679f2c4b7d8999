// Values that are new in each run, so that two results can agree only up to their names.
#pragma once

#include "rdf/Term.h"

namespace sparql_tidy {

/// A UUID that can be told for one of these wherever it ends up.
std::string numberedUuid(uint64_t number);
bool hasNumberedUuid(Term term);
/// `term` with one and the same number in each such UUID.
Term withoutUuidNumbers(Term term, TermTable &terms);
/// `term` with one and the same label on each blank node.
Term withoutBlankLabels(Term term, TermTable &terms);

} // namespace sparql_tidy
