// Steps that data which conforms to the shapes cannot match.
#include "lint/data/Comparison.h"
#include "lint/data/ShapeFacts.h"
#include "lint/data/Values.h"
#include "lint/data/Wording.h"

namespace sparql_tidy::lint::data {

/// Whether a shape of the object of `step` has its property.
static bool objectHasProperty(const Search &search, const Region &region, const Step &step) {
  return llvm::any_of(shapesAt(*search.summary.shapes, region, step.object, &step),
                      [&](const ShapeInForce &inForce) {
                        return inForce.shape->properties.contains(step.property->text) &&
                               !inForce.forbids(step.property);
                      });
}

static bool reportIfForbidden(Search &search, const Region &region, const Step &step) {
  Linter &linter = search.linter;
  // Many closed shapes forget to allow rdf:type, though their targets have it.
  if (step.property->is(RdfNamespace, "type"))
    return false;
  for (const ShapeInForce &inForce : shapesAt(*search.summary.shapes, region, step.subject)) {
    if (!inForce.forbids(step.property))
      continue;
    std::string property = spelt(linter, step.property);
    std::string message =
        "the shapes allow no " + property + " on " +
        (inForce.type.empty() ? "this subject"
                              : "an instance of " + speltIri(linter, inForce.type));
    Mismatch *mismatch = nullptr;
    if (objectHasProperty(search, region, step)) {
      mismatch = &search.add(region, "backwards-in-data", step.verb,
                             property + " seems to go the other way: " + message);
      mismatch->finding.fix = reversalFix(linter, step);
      mismatch->isSlip = true;
    } else {
      StringRef meant;
      if (const auto &allowed = inForce.shape->allowed)
        meant = meantIri(step.property->text, {allowed->begin(), allowed->end()});
      mismatch = &search.add(region, "class-lacks-property", step.verb,
                             message + suggestion(linter, meant));
      mismatch->isSlip = !meant.empty();
      if (!meant.empty())
        mismatch->finding.fix = termFix(linter, step.verb, linter.terms.iri(meant));
    }
    if (inForce.reason != &step)
      mismatch->finding.note(inForce.reason->triple->span(), "the shape applies because of this");
    return true;
  }
  return false;
}

/// A literal is never a subject, nor an IRI.
static bool reportIfLiteral(Search &search, const Region &region, const Step &step) {
  auto literalsAt = [&](const Step &source) -> std::string {
    for (const Values &values : valuesOf(search.linter, region, source))
      if (!values.hasNodes)
        return values.description;
    return "";
  };
  if (std::string reason = step.object->isIri() ? literalsAt(step) : ""; !reason.empty()) {
    search.add(region, "datatype-mismatch", step.placeOf(step.object),
               reason + ", so none is this IRI");
    return true;
  }
  for (const Step *source : search.soundStepsAt(region, step.subject))
    if (std::string reason = source->object == step.subject ? literalsAt(*source) : "";
        !reason.empty()) {
      search.add(region, "patterns-never-meet", step.verb, reason + ", so none is a subject")
          .finding.note(source->verb, "the values come from this property");
      return true;
    }
  return false;
}

void findShapeConflicts(Search &search, const Region &region) {
  for (const Step &step : region.steps)
    if (!search.blamed.contains(&step) && search.linter.budget.spend(region.steps.size()) &&
        (reportIfForbidden(search, region, step) || reportIfLiteral(search, region, step)))
      search.blamed.insert(&step);
}

} // namespace sparql_tidy::lint::data
