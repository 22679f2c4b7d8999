// What the counts, sets and sketches of a summary tell for certain.
#pragma once

#include "lint/data/Regions.h"
#include "summary/Summary.h"

namespace sparql_tidy::lint::data {

/// `No` is certain of the data that was summarised. `Yes` means that a term fits all that the
/// summary knows.
enum class Answer : uint8_t { No, Unknown, Yes };

/// The sorts of term, as bits.
using Sorts = unsigned;
constexpr Sorts IriSort = 1, BlankSort = 2, LiteralSort = 4, TripleSort = 8, AnySort = 15;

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
/// Whether each of those subjects is also like `node` in one of `alternatives`; false if not known.
bool areAllLikeOneOf(const summary::Summary &summary, Term node, ArrayRef<const Step *> steps,
                     ArrayRef<Steps> alternatives);
/// What `node` may be in all of `steps`.
Sorts sortsAt(const summary::Summary &summary, Term node, ArrayRef<const Step *> steps);
/// Whether it is known that no subject has two values of `property`.
bool hasOneValueEach(const summary::Summary &summary, Term property);

} // namespace sparql_tidy::lint::data
