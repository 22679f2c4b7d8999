#include "lint/data/Comparison.h"
#include "lint/data/Counts.h"
#include "lint/data/ShapeFacts.h"
#include "lint/data/Wording.h"
#include "support/Text.h"

namespace sparql_tidy::lint {

/// The variable of which `optional` only asks for some properties, each with a new variable.
static Term subjectAskedAbout(const data::Region &optional) {
  const Pattern *body = optional.pattern;
  if (body->kind != Pattern::Bgp || body->triples.empty() || !optional.conditions.empty() ||
      optional.steps.size() != body->triples.size())
    return nullptr;
  Term subject = body->triples[0].subject;
  VarSet seen = optional.owner->left()->possible;
  for (const TriplePattern &triple : body->triples) {
    if (triple.path || triple.subject != subject || !triple.object->isVariable() ||
        seen.contains(triple.object))
      return nullptr;
    seen.insert(triple.object);
  }
  return optional.shared.contains(subject) ? subject : nullptr;
}

void checkOptionalAlwaysMatched(Linter &linter) {
  const summary::Summary &summary = *linter.summary;
  // A summary does not tell which graph has a triple.
  if (!linter.operation.defaultGraphs.empty() || linter.operation.target ||
      !(summary.isDefaultGraph || summary.shapes))
    return;
  for (const data::Region &region : data::comparisonOf(linter).regions) {
    Term subject = region.kind == data::Region::Optional ? subjectAskedAbout(region) : nullptr;
    if (!subject || region.usesGraph || region.parent->usesGraph || region.isInExists ||
        !linter.budget.spend(linter.sites.size()) ||
        linter.operation.given.intersects(region.pattern->possible - region.shared))
      continue;
    std::vector<std::string> properties;
    for (const data::Step &step : region.steps)
      properties.push_back(data::spelt(linter, step.property));
    std::string reason;
    if (summary.shapes) {
      auto isDemanded = [&](const data::Step &step) {
        return llvm::any_of(data::shapesAt(*summary.shapes, *region.parent, subject),
                            [&](const data::ShapeInForce &inForce) {
                              return llvm::any_of(
                                  inForce.shape->properties.lookup(step.property->text),
                                  [](const auto &values) { return values.minCount > 0; });
                            });
      };
      if (llvm::all_of(region.steps, isDemanded))
        reason = "the shapes demand " + listed(properties) + " of each " + Linter::name(subject);
    } else if (double all = data::subjectsLike(summary, subject, region.parent->stepsAt(subject))
                                .value_or(0);
               all > 0 && all == data::subjectsLike(summary, subject, region.stepsAt(subject))) {
      reason = "in the data, " + data::theCounted(all, "thing") + " that " + Linter::name(subject) +
               (all == 1 ? " can be has " : " can be all have ") + listed(properties);
    }
    if (!reason.empty())
      linter.report(region.owner->span(), "this OPTIONAL always matches: " + reason);
  }
}

} // namespace sparql_tidy::lint
