// What the counts, sets and sketches of a summary tell for certain.
#pragma once

#include "lint/data/Regions.h"
#include "summary/Summary.h"

namespace sparql_tidy::lint::data {

/// `No` is certain of the data that was summarised. `Yes` means that a term fits all that the
/// summary knows.
enum class Answer : uint8_t { No, Unknown, Yes };

/// Null if it is not listed.
const summary::Property *figuresOf(const summary::Summary &summary, Term property);
Answer hasObject(const summary::Summary &summary, Term property, Term object);
/// Whether one term can be `node` in all of `steps`. With `candidate`, whether that IRI can.
Answer canMeet(const summary::Summary &summary, Term node, ArrayRef<const Step *> steps,
               Budget &budget, StringRef candidate = {});
/// How many subjects have the classes and properties that `steps` give `node`. Nothing if they give
/// it none, or if the summary has only a sample.
std::optional<double> subjectsLike(const summary::Summary &summary, Term node,
                                   ArrayRef<const Step *> steps);

} // namespace sparql_tidy::lint::data
