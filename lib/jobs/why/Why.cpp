#include "jobs/why/Why.h"

#include "jobs/Job.h"
#include "jobs/why/DataProber.h"
#include "jobs/why/FailingSets.h"

namespace sparql_tidy::why {

/// Aggregates without GROUP BY make a row of nothing, though HAVING or OFFSET may then remove it.
static Inquest::Outcome outcomeWithoutMatches(Inquiry &inquiry, const Pattern *root) {
  const Selection &selection = *root->selection;
  if (!selection.grouped || !selection.keys.empty())
    return Inquest::NoAnswers;
  if (selection.offset > 0 || selection.limit == 0)
    return Inquest::NoAnswers;
  if (selection.having.empty() && !selection.values)
    return Inquest::HasAnswers;
  return inquiry.outcomeOf(inquiry.splitter.group(root));
}

static Inquest::Outcome investigate(Inquiry &inquiry, const Pattern *root) {
  PartList parts = partsOfWhere(inquiry, root);
  Subsets subsets(parts);
  Inquest::Outcome outcome = FailingSets(inquiry, subsets).outcomeOf(subsets.all());
  bool isOneGroup = root->selection->grouped && root->selection->keys.empty();
  Effect ofPattern{NoAnswersRule, isOneGroup ? "nothing to aggregate: " : "no answers: "};
  if (outcome != Inquest::HasAnswers && explainEmpty(inquiry, parts, ofPattern)) {
    sortByPlace(inquiry.inquest.findings);
    return outcomeWithoutMatches(inquiry, root);
  }
  if (outcome == Inquest::HasAnswers) {
    if (explainModifiers(inquiry, root, nullptr, {NoAnswersRule, "no answers: "}))
      return Inquest::NoAnswers;
    // A probe of HAVING or OFFSET has had no result.
    if (inquiry.inquest.undecided > 0)
      outcome = Inquest::NotKnown;
    explainSteps(inquiry, root);
  }
  if (outcome != Inquest::HasAnswers)
    inquiry.report({NotKnownRule,
                    Severity::Info,
                    root->span(),
                    outcome == Inquest::NoAnswers ? "nothing matches, but the cause is not known"
                                                  : "it is not known whether there are answers",
                    {},
                    "a probe ran out of budget or time, or needs a SERVICE or a function that "
                    "could not be run"});
  return outcome == Inquest::NoAnswers ? outcomeWithoutMatches(inquiry, root) : outcome;
}

Expected<Inquest> askProber(StringRef text, Prober &prober, const Settings &settings) {
  constexpr size_t LargestQuery = 500;
  Job job(settings);
  Expected<Query> query = job.parseValid(text);
  if (!query)
    return query.takeError();
  if (query->isUpdate())
    return failure("only queries are probed, not updates; put its WHERE clause in a SELECT");
  if (query->usesExtensions)
    return failure("syntax that is particular to one engine is not probed");
  const Operation &operation = query->operations[0];
  if (!operation.root)
    return failure("the query has no WHERE clause");
  if (operation.root->size > LargestQuery)
    return failure("the query has more patterns and operators than the limit of " +
                   Twine(LargestQuery));
  if (Error error = prober.prepare(operation, job.algebra))
    return error;

  Inquiry inquiry(text, operation.prefixes, job.algebra, prober);
  inquiry.inquest.outcome = investigate(inquiry, operation.root);
  if (!inquiry.problem.empty())
    return failure(inquiry.problem);
  if (inquiry.inquest.outcome == Inquest::NoAnswers)
    sortByPlace(inquiry.inquest.findings);
  return std::move(inquiry.inquest);
}

Expected<Inquest> askData(StringRef query, ArrayRef<DataFile> data, const Settings &settings,
                          StringRef now) {
  return askProber(query, *proberOf(data, settings, now), settings);
}

} // namespace sparql_tidy::why
