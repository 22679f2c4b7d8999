// The part of multiplied-aggregate that needs to know which properties have several values.
#include "lint/LabelServices.h"
#include "lint/data/Comparison.h"
#include "lint/data/Counts.h"
#include "lint/data/ShapeFacts.h"
#include "lint/data/Wording.h"

namespace sparql_tidy::lint {

namespace {

/// The rows that the aggregates of one SELECT run over.
class AggregatedRows {
public:
  AggregatedRows(Linter &linter, const data::Comparison &comparison, const Pattern *select)
      : linter_(linter), summary_(*linter.summary), select_(select) {
    llvm::SmallPtrSet<const data::Region *, 8> inside;
    for (const data::Region &region : comparison.regions) {
      bool isBody = region.owner == select && region.pattern == select->child();
      bool isOptional = region.kind == data::Region::Optional && inside.contains(region.parent);
      if ((!isBody && !isOptional) || comparison.isEmpty(region))
        continue;
      inside.insert(&region);
      for (const data::Step &step : region.steps)
        steps_.emplace_back(&region, &step);
    }
    walk(select->child(), [&](const Pattern *part) {
      if (part->kind != Pattern::Extend)
        narrowed_ |= variablesOf(part->conditions);
      if (llvm::is_contained({Pattern::Values, Pattern::Select, Pattern::Service}, part->kind))
        narrowed_ |= part->possible;
      if (part->kind == Pattern::Minus)
        narrowed_ |= part->right()->possible;
      llvm::append_range(triples_, llvm::make_pointer_range(part->triples));
      if (part->kind == Pattern::Extend)
        binds_.push_back(part);
      hasLabels_ |= isLabelService(part);
      return true;
    });
    if (select->selection->values)
      narrowed_ |= select->selection->values->possible;
    narrowed_ |= linter.operation.given;
  }

  void check(const Expr *call) {
    const VarSet &read = call->arguments[0]->variables;
    VarSet keys;
    for (const Assignment &key : select_->selection->keys)
      keys |= key.expression->variables;
    // COUNT(?x) for each ?x is a way to count the rows, and so is COUNT over one lone pattern.
    if (read.isSubsetOf(keys) || (call->is(Function::Count) && steps_.size() == 1))
      return;
    // What is aggregated, and the things that it is a value of.
    VarSet owners = read;
    for (auto [region, step] : steps_)
      if (read.contains(step->object) && step->triple->subject->isVariable())
        owners.insert(step->triple->subject);
    for (auto [region, step] : steps_) {
      if (!owners.contains(step->subject) || !step->object->isVariable() || step->triple->path ||
          !linter_.budget.spend(triples_.size()))
        continue;
      // To group by the name of a genre is to group by the genre, as far as anyone can tell.
      VarSet beyond = reachedFrom(step->object, *step);
      if (beyond.intersects(owners | keys) || hasLabelAmong(beyond, keys) ||
          !takesEveryValue(*step, beyond))
        continue;
      // In a group of one subject all values repeat alike, which keeps their average.
      if (call->is(Function::Avg) && plainKeys(*select_->selection).contains(step->subject))
        continue;
      if (std::string reason = whySeveral(*region, *step); !reason.empty())
        return report(call, *step, reason);
    }
  }

private:
  /// `start`, and the variables that patterns other than `step` connect with it or BINDs make of
  /// those.
  VarSet reachedFrom(Term start, const data::Step &step) const {
    VarSet reached(start);
    for (size_t before = 0; before != reached.size();) {
      before = reached.size();
      for (const TriplePattern *triple : triples_)
        if (triple != step.triple && triple->variables().intersects(reached))
          reached |= triple->variables();
      for (const Pattern *bind : binds_)
        if (bind->conditions[0]->variables.intersects(reached))
          reached.insert(bind->term);
    }
    return reached;
  }

  /// Whether the label service binds one of `keys` for one of `things`.
  bool hasLabelAmong(const VarSet &things, const VarSet &keys) const {
    if (!hasLabels_)
      return false;
    for (Term thing : things.in(linter_.terms))
      for (Term key : keys.in(linter_.terms))
        if (StringRef ending = key->text;
            ending.consume_front(thing->text) && llvm::is_contained(LabelSuffixes, ending))
          return true;
    return false;
  }

  /// Whether anything in the query but `step` may reject some values of `variables`. The classes
  /// of its subject are left to the characteristic sets.
  bool mayNarrow(const VarSet &variables, const data::Step &step) const {
    return variables.intersects(narrowed_) ||
           llvm::any_of(triples_, [&](const TriplePattern *triple) {
             if (triple == step.triple || !triple->variables().intersects(variables))
               return false;
             bool isClass = triple->subject == step.subject && triple->predicate &&
                            triple->predicate->is(RdfNamespace, "type");
             return !isClass && (!triple->subject->isVariable() || !triple->object->isVariable());
           });
  }

  /// Whether nothing in the query may cut the objects of `step` down to one.
  bool takesEveryValue(const data::Step &step, const VarSet &beyond) const {
    return !mayNarrow(beyond, step) && !hasLabelAmong(beyond, narrowed_) &&
           llvm::none_of(triples_, [&](const TriplePattern *other) {
             return other != step.triple && other->object == step.object;
           });
  }

  /// Empty unless the subjects of `step` are known to have several values.
  std::string whySeveral(const data::Region &region, const data::Step &step) const {
    std::string property = data::spelt(linter_, step.property);
    if (summary_.shapes) {
      bool allowsSeveral = false;
      for (const auto *shape : data::propertyShapesOf(*summary_.shapes, region, step)) {
        if (shape->maxCount && *shape->maxCount <= 1)
          return "";
        allowsSeveral |= shape->minCount > 1 || shape->maxCount;
      }
      return allowsSeveral ? "the shapes provide for several values of " + property : "";
    }
    const summary::Property *figures = data::figuresOf(summary_, step.property);
    // With named graphs, the values may be one in each graph.
    if (!figures || !summary_.isDefaultGraph)
      return "";
    // Unless the sketch has every subject, their number may be an estimate.
    constexpr double Margin = 1.1;
    const summary::Side &subjects = figures->subjects;
    if (figures->triples <= subjects.distinct * (subjects.sketch.isWholeSet() ? 1 : Margin) ||
        figures->objects.distinct <= 1)
      return "";
    // The subjects with several values have to be among those of this query.
    bool allHaveAsMany =
        subjects.selfJoin * subjects.distinct == figures->triples * figures->triples;
    // What narrows an optional variable picks no subjects.
    VarSet deciding =
        reachedFrom(step.subject, step) - (select_->child()->possible - select_->child()->certain);
    if (!allHaveAsMany && mayNarrow(deciding, step))
      return "";
    data::Steps steps = region.stepsAt(step.subject);
    auto isAmongThem = [&](const auto &entry) {
      StringRef iri = entry.first();
      return entry.second > 1 && iri.consume_front("<") && iri.consume_back(">") &&
             data::canMeet(summary_, step.subject, steps, linter_.budget, iri) == data::Answer::Yes;
    };
    if (steps.size() > 1 &&
        data::subjectsLike(summary_, step.subject, steps) != subjects.distinct &&
        llvm::none_of(subjects.frequent, isAmongThem))
      return "";
    return "in the data, " + property + " has " + data::figure(figures->triples) + " values for " +
           data::figure(subjects.distinct) + (subjects.distinct == 1 ? " subject" : " subjects");
  }

  void report(const Expr *call, const data::Step &step, StringRef reason) {
    bool takesDistinct = call->is(Function::Count) || call->is(Function::GroupConcat);
    linter_
        .report(call->span(),
                "each value is taken once for each " + data::spelt(linter_, step.property) +
                    " of its " +
                    (step.subject->isAnonymous() ? "subject" : Linter::name(step.subject)) + ": " +
                    reason)
        .note(step.triple->span(), "the matches of this pattern multiply the rows")
        .advise("aggregate in a subquery without that pattern" +
                Twine(takesDistinct ? ", or use DISTINCT" : ""));
  }

  Linter &linter_;
  const summary::Summary &summary_;
  const Pattern *select_;
  std::vector<std::pair<const data::Region *, const data::Step *>> steps_;
  /// The variables that a filter, a table or the like has a say in.
  VarSet narrowed_;
  /// All of them, also those in branches and tests.
  std::vector<const TriplePattern *> triples_;
  std::vector<const Pattern *> binds_;
  bool hasLabels_ = false;
};

} // namespace

void checkMultipliedByData(Linter &linter) {
  for (auto [call, site] : linter.calls()) {
    bool countsRepeats = call->is(Function::Sum) || call->is(Function::Count) ||
                         call->is(Function::Avg) || call->is(Function::GroupConcat);
    if (countsRepeats && !call->distinct && !call->arguments.empty() && site->pattern->selection &&
        !linter.isExplained(call->span()) && linter.budget.spend(site->pattern->size))
      AggregatedRows(linter, data::comparisonOf(linter), site->pattern).check(call);
  }
}

} // namespace sparql_tidy::lint
