#include "plan/JoinSearch.h"

namespace sparql_tidy::plan {

namespace {

/// The first steps of an order.
struct Partial {
  llvm::SmallBitVector taken;
  SmallVector<const Pattern *> steps;
  Flow flow;
  /// The variables of the steps, and of the rows that are fed in.
  VarSet certain, possible;
};

class JoinSearch {
public:
  JoinSearch(const JoinProblem &problem, CostModel &model) : problem_(problem), model_(model) {}

  SmallVector<const Pattern *> run() {
    constexpr size_t Effort = 1200, WidestBeam = 12;
    size_t count = problem_.steps.size();
    size_t width = std::clamp<size_t>(Effort / count / count, 1, WidestBeam);
    VarSet bound = problem_.input.bound();
    std::vector<Partial> beam{{llvm::SmallBitVector(count), {}, problem_.input, bound, bound}};
    for (size_t length = 0; length < count && !model_.isExhausted(); ++length) {
      std::vector<Partial> longer;
      for (const Partial &partial : beam)
        extend(partial, longer);
      if (length == 0 && problem_.start)
        keepStart(longer);
      beam = mostPromising(std::move(longer), width, length + 1 < count);
    }
    return model_.isExhausted() ? SmallVector<const Pattern *>() : std::move(beam.front().steps);
  }

private:
  void keepStart(std::vector<Partial> &starts) const {
    llvm::stable_sort(starts,
                      [](const Partial &a, const Partial &b) { return a.flow.rows < b.flow.rows; });
    starts = {starts[std::min<size_t>(problem_.start.value_or(0), starts.size() - 1)]};
  }

  std::vector<Partial> mostPromising(std::vector<Partial> partials, size_t width,
                                     bool hasMoreSteps) const {
    // Each row has at least one more lookup ahead of it, and most have several.
    constexpr double LookupsAhead = 2;
    double ahead =
        hasMoreSteps ? LookupsAhead * (model_.engine.costs.lookup + model_.engine.costs.row) : 0;
    auto score = [&](const Partial *partial) {
      return partial->flow.cost + partial->flow.rows * ahead;
    };
    auto ranked = llvm::to_vector(llvm::make_pointer_range(partials));
    llvm::stable_sort(ranked,
                      [&](const Partial *a, const Partial *b) { return score(a) < score(b); });
    std::vector<Partial> kept;
    for (Partial *partial : ranked)
      if (kept.size() < width &&
          llvm::none_of(kept, [&](const Partial &other) { return other.taken == partial->taken; }))
        kept.push_back(std::move(*partial));
    return kept;
  }

  /// A cross product is tried only with VALUES, with very few rows, or where nothing else is left.
  void extend(const Partial &partial, std::vector<Partial> &longer) {
    constexpr double FewRows = 4;
    auto isLinked = [&](size_t index) {
      return problem_.steps[index]->possible.intersects(partial.possible);
    };
    bool mayCross = partial.flow.rows <= FewRows * problem_.input.rows &&
                    problem_.steps.size() <= MostStepsToCross;
    bool hasLinked = false;
    for (size_t index = 0; index < problem_.steps.size(); ++index)
      hasLinked |= !partial.taken[index] && isLinked(index);
    for (auto [index, step] : llvm::enumerate(problem_.steps))
      if (!partial.taken[index] &&
          (isLinked(index) || !hasLinked || mayCross || step->kind == Pattern::Values))
        longer.push_back(withStep(partial, index));
  }

  Partial withStep(Partial partial, size_t index) {
    const Pattern *step = problem_.steps[index];
    EngineModel &engine = model_.engine;
    if (partial.steps.empty() || engine.canFollow(step, partial.possible)) {
      const Adapted &adapted = adapt(index, partial.flow, partial.certain);
      step = adapted.pattern;
      model_.run(adapted.plan, partial.flow);
    } else {
      const Adapted &adapted = adapt(index, problem_.input, problem_.input.bound());
      step = adapted.pattern;
      model_.joinApart(adapted.plan, problem_.input, partial.flow);
    }
    VarSet before = partial.certain;
    partial.taken.set(index);
    partial.steps.push_back(step);
    partial.certain |= step->certain;
    partial.possible |= step->possible;
    for (const Expr *conjunct : problem_.conjuncts)
      if (conjunct->variables.isSubsetOf(partial.certain) &&
          !conjunct->variables.isSubsetOf(before))
        model_.filter(conjunct, partial.flow);
    return partial;
  }

  struct Adapted {
    /// Those of its variables that are bound before it.
    VarSet given;
    const Pattern *pattern;
    const Operator *plan;
  };

  const Adapted &adapt(size_t index, const Flow &flow, const VarSet &bound) {
    const Pattern *step = problem_.steps[index];
    VarSet given = bound & step->mentioned;
    for (const Adapted &known : adapted_[index])
      if (known.given == given)
        return known;
    const Pattern *pattern = problem_.adapt(step, flow);
    return adapted_[index].emplace_back(
        Adapted{given, pattern, model_.engine.plan(pattern, given)});
  }

  static constexpr size_t MostStepsToCross = 20;

  const JoinProblem &problem_;
  CostModel &model_;
  DenseMap<size_t, SmallVector<Adapted, 2>> adapted_;
};

} // namespace

SmallVector<const Pattern *> searchJoinOrder(const JoinProblem &problem, CostModel &model) {
  return JoinSearch(problem, model).run();
}

} // namespace sparql_tidy::plan
