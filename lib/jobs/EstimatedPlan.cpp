#include "jobs/EstimatedPlan.h"

#include "algebra/Serialize.h"
#include "plan/CostModel.h"
#include "summary/Summary.h"
#include "support/Text.h"

namespace sparql_tidy {

using plan::Operator;
using plan::OperatorEstimate;

static std::string describeMatch(TriplePattern triple, ArrayRef<Prefix> prefixes,
                                 TermTable &terms) {
  // The nodes in the middle of a path, and those written as [], need names to be told apart.
  for (Term *end : {&triple.subject, &triple.object})
    if (StringRef name = (*end)->text; (*end)->isAnonymous() && name.consume_front("_:-"))
      *end = terms.variable("_:" + name.str());
  return toSparql(triple, prefixes);
}

static std::string describeOperator(const Operator &node, ArrayRef<Prefix> prefixes,
                                    TermTable &terms) {
  const Pattern *source = node.source;
  switch (node.kind) {
  case Operator::Match: return describeMatch(node.triple, prefixes, terms);
  case Operator::Values: {
    std::string text = "VALUES";
    for (Term variable : source->table.variables)
      text += " " + toSparql(variable);
    return text;
  }
  case Operator::Join: return "join of two parts that run apart";
  case Operator::Product: return "join of two parts that run apart, pair by pair";
  case Operator::Optional: return "OPTIONAL, for each row";
  case Operator::LeftJoin: return "OPTIONAL, of two parts that run apart";
  case Operator::Minus: return "MINUS, of two parts that run apart";
  case Operator::Union: return "UNION";
  case Operator::Filter: return "FILTER(" + toBriefSparql(node.condition, prefixes) + ")";
  case Operator::Extend:
    return "BIND(" + toBriefSparql(source->conditions[0], prefixes) + " AS " +
           toSparql(source->term) + ")";
  case Operator::Select: return source->selection->grouped ? "SELECT, with grouping" : "SELECT";
  case Operator::Remote: return "SERVICE " + toSparql(source->term, prefixes) + ", not estimated";
  default: return "{}";
  }
}

static Span placeOf(const Operator &node) {
  if (node.condition)
    return node.condition->span();
  return node.source ? node.source->span() : node.place;
}

/// The costliest step often only suffers from the rows that an earlier one has made.
static void nameSlowStep(ArrayRef<OperatorEstimate> operators, Explanation::Estimate &estimate) {
  constexpr double SlowMilliseconds = 10, MuchGrowth = 10, LargePart = 0.5;
  if (estimate.milliseconds < SlowMilliseconds)
    return;
  const OperatorEstimate *costliest =
      llvm::max_element(operators, [](const auto &a, const auto &b) { return a.cost < b.cost; });
  auto multiplies = [&](const OperatorEstimate &step) {
    return step.node->kind != Operator::Select && step.rowsIn > 1 &&
           step.rowsOut >= step.rowsIn * MuchGrowth &&
           step.rowsOut >= costliest->rowsIn * LargePart;
  };
  const OperatorEstimate *cause = std::find_if(operators.begin(), costliest, multiplies);
  estimate.slowStep = cause - operators.begin();
  if (multiplies(*cause))
    estimate.cause =
        "it turns " + roundFigure(cause->rowsIn) + " rows into " + roundFigure(cause->rowsOut);
  else if (cause->rowsIn >= 2)
    estimate.cause = "it is run for " + roundFigure(cause->rowsIn) + " rows";
  else
    estimate.cause = "it takes the most time";
}

std::optional<Explanation::Estimate> estimatePlan(const Operation &operation, Job &job) {
  const EngineProfile &profile = job.settings.targetEngine();
  Explanation::Estimate estimate{.engine = profile.isModelled() ? profile.name : ""};
  std::unique_ptr<plan::EngineModel> engine = plan::makeEngineModel(
      profile.isModelled() ? profile.name : "written", job.algebra, profile.departures);
  plan::Statistics statistics(summary::ifCounted(job.settings.summary.get()));
  Budget share(job.budget, limits::StepsOfPlanning);
  plan::CostModel model(*engine, statistics, share);
  double total = model.costOf(operation, operation.root);
  std::vector<OperatorEstimate> operators = model.explain(operation, operation.root);
  if (model.isExhausted())
    return std::nullopt;

  constexpr double MicrosecondsPerMillisecond = 1000;
  estimate.milliseconds = total / MicrosecondsPerMillisecond;
  double ofOperators = 0;
  for (const OperatorEstimate &step : operators)
    ofOperators += step.cost;
  for (const OperatorEstimate &step : operators)
    estimate.steps.push_back({describeOperator(*step.node, operation.prefixes, job.algebra.terms),
                              step.depth, step.rowsOut,
                              ofOperators > 0 ? step.cost / ofOperators : 0, placeOf(*step.node)});
  nameSlowStep(operators, estimate);
  return estimate;
}

} // namespace sparql_tidy
