// Steps that share a node which no term of the data can be.
#include "lint/data/Comparison.h"
#include "lint/data/Counts.h"
#include "lint/data/Wording.h"
#include "support/Text.h"

#include <llvm/ADT/SetVector.h>

namespace sparql_tidy::lint::data {

namespace {

class ConflictSearch {
public:
  ConflictSearch(Search &search, const Region &region)
      : search_(search), linter_(search.linter), summary_(search.summary), region_(region) {}

  void run() {
    llvm::SetVector<Term> nodes;
    for (const Step &step : region_.steps) {
      nodes.insert(step.subject);
      if (!step.statedClass())
        nodes.insert(step.object);
    }
    for (Term node : nodes) {
      Steps steps = search_.soundStepsAt(region_, node);
      if (meet(node, steps) != Answer::No)
        continue;
      Steps conflict = smallestConflict(node, steps);
      // Otherwise it is the conflict of a region further out.
      if (isOwn(conflict.back()))
        explain(node, conflict);
    }
    for (const Choice &choice : choicesIn(region_))
      checkChoice(choice);
    for (ArrayRef<Step> fork : region_.forks)
      if (!reportFork(fork, fork[0].subject))
        reportFork(fork, fork[0].object);
  }

private:
  /// Reports if `node` can be at that end of none of the steps of `fork`.
  bool reportFork(ArrayRef<Step> fork, Term node) {
    auto isAbsent = [&](const Step &step) {
      return summary_.listsAllProperties && !figuresOf(summary_, step.property);
    };
    auto refusesAll = [&](ArrayRef<const Step *> others) {
      return llvm::all_of(fork, [&](const Step &step) {
        Steps steps(others);
        steps.push_back(&step);
        return isAbsent(step) || meet(node, steps) == Answer::No;
      });
    };
    Steps steps = search_.soundStepsAt(region_, node);
    if (llvm::all_of(fork, isAbsent) || meet(node, steps) == Answer::No || !refusesAll(steps))
      return false;
    steps = withoutNeedless(
        steps, [&](const Step *, ArrayRef<const Step *> others) { return refusesAll(others); });
    std::vector<std::string> roles, properties;
    for (const Step *step : steps)
      roles.push_back(roleIn(linter_, *step, node));
    for (const Step &step : fork)
      properties.push_back(spelt(linter_, step.property));
    roles.push_back((fork[0].subject == node ? "a subject of " : "a value of ") +
                    listed(properties, "or"));
    std::string lead = node->isVariable() ? "nothing in the data is "
                                          : "in the data, " + spelt(linter_, node) + " is not ";
    Mismatch &mismatch = search_.add(region_, "patterns-never-meet", fork[0].triple->nodes[1]->span,
                                     lead + (roles.size() > 1 ? "at once " : "") + listed(roles));
    for (const Step *step : steps)
      mismatch.finding.note(step->placeOfTerm(), "here it is " + roleIn(linter_, *step, node));
    return true;
  }

  void checkChoice(const Choice &choice) {
    Term node = choice.variable;
    Steps steps = search_.soundStepsAt(region_, node);
    auto refusesAll = [&](ArrayRef<const Step *> some) {
      return llvm::all_of(llvm::make_first_range(choice.iris), [&](Term iri) {
        return canMeet(summary_, node, some, linter_.budget, iri->text) == Answer::No;
      });
    };
    auto [first, place] = choice.iris[0];
    bool isTold = llvm::any_of(search_.comparison.mismatches, [&](const Mismatch &old) {
      return old.finding.span == choice.iris[0].second;
    });
    if (!summary_.holdsValues || isTold || meet(node, steps) == Answer::No || !refusesAll(steps))
      return;
    if (const auto *alone = llvm::find_if(steps, refusesAll); alone != steps.end())
      steps = Steps{*alone};
    std::vector<std::string> roles;
    for (const Step *step : steps)
      roles.push_back(roleIn(linter_, *step, node));
    std::string which = choice.iris.size() == 1 ? spelt(linter_, first) + " is not "
                                                : std::string("none of these IRIs is ");
    Mismatch &mismatch =
        search_.add(region_, "absent-value", place, "in the data, " + which + listed(roles));
    for (const Step *step : steps)
      mismatch.finding.note(step->placeOfTerm(), "here it is " + roleIn(linter_, *step, node));
  }

  Answer meet(Term node, ArrayRef<const Step *> steps) const {
    return canMeet(summary_, node, steps, linter_.budget);
  }

  bool isOwn(const Step *step) const {
    return llvm::is_contained(llvm::make_pointer_range(region_.steps), step);
  }

  /// Leaves out each step that the others conflict without. Classes go last: they explain best.
  Steps smallestConflict(Term node, Steps steps) const {
    for (bool ofClasses : {false, true})
      steps = withoutNeedless(steps, [&](const Step *step, ArrayRef<const Step *> others) {
        return (step->statedClass() != nullptr) == ofClasses && meet(node, others) == Answer::No;
      });
    return steps;
  }

  /// How many other steps bear out that `step` is meant the other way round; none if one denies it.
  size_t supportForReversal(const Step &step, Term conflicted) const {
    if (!isOwn(&step) || step.object->isLiteral() || step.subject == step.object)
      return 0;
    Step reversed = step;
    std::swap(reversed.subject, reversed.object);
    size_t support = 0;
    for (Term node : {step.subject, step.object}) {
      Steps steps = search_.soundStepsAt(region_, node);
      std::replace(steps.begin(), steps.end(), &step, static_cast<const Step *>(&reversed));
      Answer answer = meet(node, steps);
      if (answer == Answer::No || (node == conflicted && answer != Answer::Yes))
        return 0;
      if (answer == Answer::Yes && (steps.size() > 1 || !node->isVariable()))
        ++support;
    }
    return support;
  }

  /// The one step that is best taken to be backwards, if one stands out.
  const Step *backwardsStep(Term node, ArrayRef<const Step *> conflict) const {
    const Step *best = nullptr;
    size_t most = 0;
    for (const Step *step : conflict)
      if (size_t support = step->statedClass() ? 0 : supportForReversal(*step, node);
          support >= most) {
        best = support > most ? step : nullptr;
        most = support;
      }
    return best;
  }

  std::string describe(Term node, ArrayRef<const Step *> conflict) const {
    std::vector<std::string> roles;
    for (const Step *step : conflict)
      roles.push_back(roleIn(linter_, *step, node));
    if (!node->isVariable())
      return "in the data, " + spelt(linter_, node) + " is not " + listed(roles);
    if (conflict.size() == 1)
      return "nothing in the data is its own value of " + spelt(linter_, conflict[0]->property);
    return "nothing in the data is " + std::string(roles.size() == 2 ? "both " : "at once ") +
           listed(roles);
  }

  /// The class and the property, if the conflict is just that no instance has it.
  static std::optional<std::pair<const Step *, const Step *>>
  classAndProperty(Term node, ArrayRef<const Step *> conflict) {
    if (conflict.size() != 2 || !node->isVariable() || conflict[0]->subject != node ||
        conflict[1]->subject != node || !conflict[0]->statedClass() == !conflict[1]->statedClass())
      return std::nullopt;
    return conflict[0]->statedClass() ? std::pair(conflict[0], conflict[1])
                                      : std::pair(conflict[1], conflict[0]);
  }

  Mismatch &reportLackingProperty(const Region &region, Term type, const Step &step) {
    std::vector<std::pair<double, StringRef>> counts;
    if (linter_.budget.spend(summary_.properties.size()))
      for (StringRef iri : summary_.properties.keys())
        if (double count = summary_.sets.count({iri}, type->text);
            count > 0 && !linter_.terms.iri(iri)->is(RdfNamespace, "type"))
          counts.emplace_back(-count, iri);
    llvm::sort(counts);
    constexpr size_t MostNamed = 5;
    std::vector<StringRef> had;
    std::vector<std::string> named;
    for (auto [count, iri] : counts) {
      had.push_back(iri);
      if (named.size() < MostNamed)
        named.push_back(speltIri(linter_, iri));
    }
    double instances = summary_.sets.isComplete ? summary_.sets.count({}, type->text)
                                                : summary_.classes.lookup(type->text);
    std::string whole = theCounted(instances, "instance") + " of " + spelt(linter_, type);
    Mismatch &mismatch =
        search_.add(region, "class-lacks-property", step.verb,
                    (instances == 1 ? whole + " has no " : "none of " + whole + " has ") +
                        spelt(linter_, step.property) +
                        suggestion(linter_, meantIri(step.property->text, had)));
    if (!named.empty())
      mismatch.finding.advise("the class has " + Twine(had.size() > MostNamed ? "mostly " : "") +
                              listed(named));
    return mismatch;
  }

  void explain(Term node, ArrayRef<const Step *> conflict) {
    const Step *culprit = conflict.back();
    Mismatch *mismatch = nullptr;
    if (const Step *backwards = backwardsStep(node, conflict)) {
      culprit = backwards;
      mismatch = &search_.add(region_, "backwards-in-data", culprit->verb,
                              spelt(linter_, culprit->property) +
                                  " seems to go the other way: " + describe(node, conflict));
      mismatch->finding.fix = reversalFix(linter_, *culprit);
      mismatch->isSlip = supportForReversal(*culprit, node) > 1;
    } else if (auto pair = classAndProperty(node, conflict);
               pair && summary_.sets.isComplete && isOwn(pair->second)) {
      culprit = pair->second;
      mismatch = &reportLackingProperty(region_, pair->first->statedClass(), *culprit);
    } else if (conflict.size() == 1 && !node->isVariable()) {
      mismatch =
          &search_.add(region_, "absent-value", culprit->placeOf(node), describe(node, conflict));
      if (const summary::Property *figures = figuresOf(summary_, culprit->property))
        mismatch->finding.note(culprit->verb, "this property has " + figure(figures->triples) +
                                                  (figures->triples == 1 ? " triple" : " triples"));
    } else {
      mismatch = &search_.add(region_, "patterns-never-meet", culprit->placeOfTerm(),
                              describe(node, conflict));
    }
    for (const Step *step : conflict)
      if (step != culprit)
        mismatch->finding.note(step->placeOfTerm(), "here it is " + roleIn(linter_, *step, node));
    search_.blamed.insert(culprit);
  }

  Search &search_;
  Linter &linter_;
  const summary::Summary &summary_;
  const Region &region_;
};

} // namespace

void findConflicts(Search &search, const Region &region) { ConflictSearch(search, region).run(); }

} // namespace sparql_tidy::lint::data
