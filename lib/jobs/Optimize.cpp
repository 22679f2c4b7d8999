#include "jobs/Optimize.h"

#include "algebra/Printer.h"
#include "jobs/CompiledRules.h"
#include "jobs/Job.h"
#include "jobs/Tactics.h"
#include "rewrite/Forms.h"
#include "schema/Module.h"
#include "summary/Summary.h"

namespace sparql_tidy {
namespace {

/// One pass over a query: its rewriting, and the text that results.
class Round {
public:
  Round(Job &job, const Query &query, const Tactics &tactics, Tracing tracing)
      : job_(job), query_(query), strategy_(tactics.strategy), costing_(tactics.costing),
        trace_(tracing == Tracing::On) {}

  /// Whether the text has changed. Writing the result out is what may still fail, so if it does the
  /// round is run again, with each step written out before it is taken.
  bool run(Optimized &result) {
    for (bool stepwise : {trace_, true}) {
      Optimized found;
      rewriteAll(stepwise, found);
      if (!found.steps.empty() && llvm::errorToBool(print().moveInto(result.text)))
        continue;
      llvm::append_range(result.steps, found.steps);
      result.declined = std::move(found.declined);
      result.withheld = std::move(found.withheld);
      result.remarks = std::move(found.remarks);
      result.stoppedEarly = found.stoppedEarly;
      return !found.steps.empty();
    }
    return false;
  }

private:
  Expected<std::string> print() {
    return printQuery(query_, roots_, job_.options, job_.algebra, strategy_.departures);
  }

  void rewriteAll(bool stepwise, Optimized &found) {
    roots_.clear();
    for (const Operation &operation : query_.operations)
      roots_.push_back(operation.root);
    for (auto [operation, root] : llvm::zip(query_.operations, roots_)) {
      auto canBeWritten = [&](const Pattern *next) -> Error {
        if (!job_.budget.spend(query_.tree.tokens.size()))
          return failure("the budget ran out");
        root = next;
        return print().takeError();
      };
      rewrite::Strategy strategy = strategy_;
      if (stepwise)
        strategy.accept = canBeWritten;
      rewrite::Outcome outcome = rewrite::Optimizer(query_, operation, strategy, costing_,
                                                    job_.algebra, job_.solver, job_.budget)
                                     .run();
      for (const rewrite::Step &step : outcome.steps) {
        root = step.root;
        std::string text = trace_ ? llvm::expectedToStdOptional(print()).value_or("") : "";
        found.steps.push_back({step.rule.str(), step.verdict, std::move(text), step.gain});
      }
      root = outcome.root;
      for (const rewrite::Step &step : outcome.declined) {
        found.declined.push_back({step.rule.str(), step.verdict});
        if (step.ranOutOfBudget && outcome.cutShort.empty())
          found.remarks.push_back("left out a step of " + step.rule.str() +
                                  ": its proof takes more than the budget of one step");
      }
      for (const rewrite::Step &step : outcome.withheld)
        found.withheld.push_back({step.rule.str(), step.verdict});
      if (!operation.frozen.empty())
        found.remarks.push_back("left as it is: " + operation.frozen.str());
      found.stoppedEarly |= !outcome.cutShort.empty();
      if (!outcome.cutShort.empty())
        found.remarks.push_back("stopped early: " + outcome.cutShort.str());
    }
  }

  Job &job_;
  const Query &query_;
  const rewrite::Strategy &strategy_;
  const rewrite::Costing &costing_;
  bool trace_;
  SmallVector<const Pattern *> roots_;
};

} // namespace

double Optimized::expectedGain() const {
  double product = steps.empty() ? 0 : 1;
  for (const Step &step : steps)
    product *= step.gain;
  return product;
}

Tactics Tactics::of(const Settings &settings) {
  auto form = static_cast<rewrite::Form>(settings.form);
  const EngineProfile &engine = settings.targetEngine();
  ArrayRef<rewrite::Rule> userRules;
  if (settings.userRules)
    userRules = settings.userRules->rules;
  std::vector<const rewrite::Rule *> rules = rewrite::rulesFor(form, engine, userRules);
  if (form != rewrite::Form::Fast)
    return {{.rules = rules, .departures = settings.departuresForClaims(), .onlyIfFaster = false}};
  return {{.rules = rules,
           .departures = settings.departuresForRewrites(),
           .costed = rewrite::rulesNamed(engine.costedRules)},
          {.models = engine.costModels,
           .summary = summary::ifCounted(settings.summary.get()),
           .ordersJoins = engine.isModelled()}};
}

Expected<Optimized> optimize(StringRef text, const Settings &settings, bool trace) {
  return optimizeWith(Tactics::of(settings), text, settings, trace ? Tracing::On : Tracing::Off);
}

Expected<Optimized> optimizeWith(const Tactics &tactics, StringRef text, const Settings &settings,
                                 Tracing tracing) {
  constexpr unsigned MostRounds = 8;
  Job job(settings);
  if (job.isTemplate(text))
    return Optimized{
        .text = text.str(), .remarks = {"left as it is: it is a template"}, .isUpdate = true};
  Expected<Query> query = job.parseValid(text);
  if (!query)
    return query.takeError();
  std::optional<schema::Module> module;
  if (settings.schema && settings.closedUnderSchema && !query->isUpdate() &&
      !query->operations[0].mergesGraphs())
    job.solver.assumed = &module.emplace(
        *settings.schema, schema::irisIn(query->operations[0].root), job.algebra.terms);
  auto form = static_cast<rewrite::Form>(settings.form);
  Optimized result;
  result.text = text;
  result.isUpdate = query->isUpdate();
  // Text can bring together what the algebra kept apart, so the output is read until it is at rest.
  std::string current;
  for (unsigned count = 0; count < MostRounds; ++count) {
    if (!Round(job, *query, tactics, tracing).run(result))
      break;
    current = result.text;
    *query = job.parse(current);
    // An engine's own syntax is not rewritten, and a bold plan would be made again and again.
    if (result.stoppedEarly || query->usesExtensions || tactics.costing.isBold)
      break;
  }
  for (const Operation &operation : query->operations)
    llvm::append_range(result.obstacles, rewrite::obstaclesTo(form, operation, job.algebra.terms));
  return result;
}

} // namespace sparql_tidy
