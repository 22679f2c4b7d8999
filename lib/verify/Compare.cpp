#include "verify/Compare.h"

#include "algebra/Equality.h"
#include "algebra/Substitute.h"
#include "rdf/Iri.h"
#include "schema/Models.h"
#include "verify/EngineDoubt.h"
#include "verify/Monotony.h"
#include "verify/Verifier.h"
#include "verify/encode/Selections.h"
#include "verify/prover/Samples.h"

#include <llvm/Support/SaveAndRestore.h>

namespace sparql_tidy::verify {

// What is left of the budget is divided by these.
constexpr uint64_t ShareOfReplays = 3;
constexpr uint64_t ShareOfFirstGuesses = 20;
constexpr uint64_t ShareOfTableau = 3;
constexpr uint64_t ShareOfShortProof = 50;
constexpr uint64_t ShareOfLongProof = 2;
constexpr uint64_t ShareOfRenaming = 8;

static Verdict unmodelled(const Twine &what) {
  return {Verdict::Unknown, ("not modelled: " + what).str()};
}

static Claim claimOf(const Lowered &lowered, ComparisonRequest request) {
  auto sideOf = [](const std::vector<Operation> &operations) {
    bool isQuery = operations.size() == 1 && operations[0].form != Operation::Update;
    return isQuery ? Side{operations.data(), operations[0].root}
                   : Side{nullptr, nullptr, operations};
  };
  return {sideOf(lowered.sides[0]), sideOf(lowered.sides[1]),
          request.relation,         request.asBags && request.relation != QueryRelation::Subsumed,
          request.onlyDeletions,    lowered.remoteGraphs};
}

/// Whether a proof about `sample` is one about `general` too.
static bool isGeneral(const Lowered &sample, const Lowered &general) {
  auto same = [](const Operation &a, const Operation &b) { return samePattern(a.root, b.root); };
  return general.obstacle.empty() && general.values.empty() &&
         llvm::equal(sample.sides[0], general.sides[0], same) &&
         llvm::equal(sample.sides[1], general.sides[1], same);
}

static bool hasAmbiguousIris(const Query &left, const Query &right, const TermTable &terms) {
  if (!left.hasRelativeIri && !right.hasRelativeIri)
    return false;
  SmallVector<StringRef, 16> iris = terms.iris();
  llvm::erase_if(iris, [](StringRef iri) { return iri.contains(HoleMark); });
  return mayCoincide(iris);
}

Verdict Comparer::compare(const Query &left, const Query &right, ComparisonRequest request) {
  if (left.hasUnmodelledSyntax || right.hasUnmodelledSyntax)
    return unmodelled("syntax that is particular to one engine");
  if (hasAmbiguousIris(left, right, algebra_.terms))
    return unmodelled("relative IRIs that some base would make equal to others");
  auto formOf = [](const Query &query) {
    return query.isUpdate() ? Operation::Update : query.operations[0].form;
  };
  if (formOf(left) != formOf(right) &&
      std::max(formOf(left), formOf(right)) >= Operation::Construct)
    return unmodelled("query forms whose results are of different kinds");
  if ((left.hasPseudoDataset || right.hasPseudoDataset) &&
      !sameGraphs(left.operations[0], right.operations[0]))
    return unmodelled("a graph that has a meaning of its own on one engine");
  LoweringOptions options{.opensEndpoints = !schema_,
                          .hasHoles = request.hasHoles,
                          .havingSeesColumns = request.havingSeesColumns,
                          .columnsShadow = request.columnsShadow,
                          .namedByHoles = request.namedByHoles};
  Lowered general = lowerForProof(left, right, options, algebra_);
  if (request.hasHoles)
    return proveInGeneral(general, request);

  Lowered sample = lowerForWitness(left, right, options, SampleKind::Iri, algebra_);
  if (!sample.obstacle.empty())
    return unmodelled(sample.obstacle);
  EngineDoubt doubt = doubtAbout(sample, departures_, algebra_);
  if (doubt.allowsNoWitness)
    return unmodelled(doubt.reason);
  Verdict verdict = compareSamples(sample, request);
  if (verdict.kind == Verdict::Holds && !isGeneral(sample, general))
    verdict = proveInGeneral(general, request);
  for (SampleKind kind : {SampleKind::Number, SampleKind::String}) {
    if (verdict.kind != Verdict::Unknown || sample.values.empty())
      break;
    Lowered other = lowerForWitness(left, right, options, kind, algebra_);
    if (Verdict found = other.values == sample.values ? Verdict() : compareSamples(other, request);
        found.kind == Verdict::Refuted)
      verdict = std::move(found);
  }
  if (verdict.kind == Verdict::Holds && !doubt.reason.empty())
    return unmodelled(doubt.reason);
  if (verdict.witness)
    verdict.caveat = doubt.reason.empty() ? sample.caveat.str() : doubt.reason;
  verdict.ignoresOrder = formOf(left) == Operation::Select && formOf(right) == Operation::Select &&
                         left.operations[0].root->selection->order.empty() !=
                             right.operations[0].root->selection->order.empty();
  return verdict;
}

static VarSet labelledIn(const Lowered &lowered) {
  VarSet found;
  for (const Operation &operation :
       llvm::concat<const Operation>(lowered.sides[0], lowered.sides[1]))
    found |= operation.labelled;
  return found;
}

Verdict Comparer::compareSamples(const Lowered &lowered, ComparisonRequest request) {
  labelled_ = labelledIn(lowered);
  Claim claim = claimOf(lowered, request);
  bool renames =
      request.rename && !claim.isOfUpdates() && claim.right.operation->form == Operation::Select;
  Verdict verdict = renames ? compareRenamed(claim) : decide(claim, budget_);
  verdict.values = lowered.values;
  return verdict;
}

Verdict Comparer::proveInGeneral(const Lowered &lowered, ComparisonRequest request) {
  if (!lowered.obstacle.empty())
    return unmodelled(lowered.obstacle);
  labelled_ = labelledIn(lowered);
  Budget share(budget_, budget_.left() / ShareOfLongProof);
  return prove(claimOf(lowered, request), nullptr, share);
}

/// Whether the dataset of `b` has all that the dataset of `a` has.
static bool readsMoreGraphs(const Operation &a, const Operation &b) {
  auto hasEach = [](ArrayRef<Term> all, ArrayRef<Term> some) {
    return llvm::all_of(some, [&](Term name) { return llvm::is_contained(all, name); });
  };
  // Without FROM the engine chooses the default graph, and some do so without FROM NAMED too.
  return !a.defaultGraphs.empty() && a.namedGraphs.empty() == b.namedGraphs.empty() &&
         hasEach(b.defaultGraphs, a.defaultGraphs) && hasEach(b.namedGraphs, a.namedGraphs);
}

Verdict Comparer::prove(const Claim &claim, Refuter *refuter, Budget &budget) {
  if (claim.onlyDeletions)
    return {Verdict::Unknown, "no counterexample was found"};
  if (claim.isOfUpdates())
    return proveUpdates(claim, refuter, budget);
  const Operation &a = *claim.left.operation;
  const Operation &b = *claim.right.operation;
  Verdict verdict = prove(goalFor(claim), refuter, budget);
  if (sameGraphs(a, b) || verdict.kind != Verdict::Holds)
    return verdict;
  QueryRelation relation = b.form == Operation::Select ? claim.relation : QueryRelation::Contained;
  if (claim.relation == QueryRelation::Equivalent || !readsMoreGraphs(a, b) ||
      !growsWithData(claim.right.root, relation, algebra_.terms))
    return unmodelled("FROM clauses that differ");
  return {Verdict::Holds, verdict.explanation + ", and monotony in the data"};
}

/// Such a goal is best taken apart before any of it is encoded.
static bool isInvolved(const Pattern *pattern) {
  constexpr uint32_t LargestPlain = 40;
  bool found =
      pattern->size > LargestPlain || !pattern->traits.isPure() || pattern->traits.arbitrary;
  walk(pattern, [&](const Pattern *part) {
    return !(found |= part->selection && hasAggregate(*part->selection));
  });
  return found;
}

Verdict Comparer::prove(Goal goal, Refuter *refuter, Budget &budget) {
  if (!goal.left)
    return {Verdict::Unknown, goal.obstacle.str()};
  auto onCandidate = [&](const Branch &branch, ArrayRef<Term> terms) {
    return refuter && refuter->tryModel(branch, terms);
  };
  Verifier verifier(algebra_, solver_, budget, {departures_}, onCandidate);
  verifier.trustsBarriers = true;
  // Only a slice, SAMPLE or GROUP_CONCAT turns the order of a subquery into other answers.
  verifier.keepsOrder = goal.left->traits.arbitrary || goal.right->traits.arbitrary;
  Context context{goal.left->possible | goal.right->possible, goal.asBags, true, labelled_};
  bool proved = false;
  if (isInvolved(goal.left) || isInvolved(goal.right)) {
    goal.right = withPartsOf(goal.left, goal.right, algebra_);
    proved = goal.relation != QueryRelation::Equivalent &&
             verifier.containedByParts(goal.left, goal.right, context);
  } else if (goal.relation == QueryRelation::Contained) {
    proved = verifier.contained(goal.left, goal.right, context);
  }
  if (!proved && goal.relation == QueryRelation::Subsumed)
    proved = verifier.subsumed(goal.left, goal.right, context.observed);
  // Equivalence implies the others, and can be shown by congruence where they cannot.
  if (goal.relation == QueryRelation::Equivalent ||
      (!proved && verifier.obstacle() == Verifier::Obstacle::Unmodelled))
    proved = verifier.equivalent(goal.left, goal.right, context);
  if (proved)
    return {Verdict::Holds, verifier.method()};
  if (!solver_.problem.empty())
    return {Verdict::Unknown, "Z3 is needed, but " + solver_.problem.str()};
  if (refuter && refuter->leftModelUntried())
    return {Verdict::Unknown, "the budget ran out while a likely counterexample was tried"};
  if (verifier.obstacle() == Verifier::Obstacle::OpenBranch)
    return {Verdict::Unknown,
            "no proof and no counterexample: the question lies outside the decided fragments"};
  if (verifier.obstacle() == Verifier::Obstacle::Budget)
    return {Verdict::Unknown,
            "the budget ran out; the question may lie in an undecidable fragment"};
  return {Verdict::Unknown, verifier.obstacleDescription()};
}

/// Most questions are settled at once, one way or the other; so each method gets a short turn
/// before any gets a long one.
Verdict Comparer::decide(const Claim &claim, Budget &budget) {
  constexpr unsigned FirstRounds = 20;
  constexpr unsigned FewRounds = 150;
  constexpr unsigned ManyRounds = 3000;
  // Replaying and shrinking a witness must not fail for what the proofs have spent.
  Budget replays(budget, budget.left() / ShareOfReplays);
  auto satisfySchema = [&](std::vector<Quad> &quads) {
    return schema::complete(quads, *schema_, algebra_.terms, SampleNamespace, replays);
  };
  Refuter refuter(claim, algebra_.terms, replays,
                  schema_ ? Refuter::Complete(satisfySchema) : nullptr);
  std::optional<schema::Module> module;
  if (schema_ && !claim.isOfUpdates() && !claim.left.operation->mergesGraphs() &&
      sameGraphs(*claim.left.operation, *claim.right.operation)) {
    SmallVector<Term> used = schema::irisIn(claim.left.root);
    used.append(schema::irisIn(claim.right.root));
    Budget share(budget, budget.left() / ShareOfTableau);
    if (proveByTableau(goalFor(claim), module.emplace(*schema_, used, algebra_.terms), refuter,
                       share))
      return {Verdict::Holds, "a tableau for SHI"};
    if (refuter.hasWitness())
      return {Verdict::Refuted, "", refuter.takeWitness()};
  }
  llvm::SaveAndRestore<const schema::Module *> assumed(solver_.assumed,
                                                       module ? &*module : nullptr);
  Verdict verdict;
  bool refuted = llvm::any_of(
      suspects, [&](const std::vector<Quad> &quads) { return refuter.tryDataset(quads); });
  // A guess costs far less than a proof that fails.
  if (claim.isOfUpdates() || isInvolved(claim.left.root))
    refuted = refuted || refuter.search(FirstRounds, replays.left() / ShareOfFirstGuesses);
  for (auto [parts, rounds] :
       {std::pair(ShareOfShortProof, FewRounds), {ShareOfLongProof, ManyRounds}}) {
    if (!refuted &&
        (verdict.explanation.empty() || StringRef(verdict.explanation).starts_with("the budget"))) {
      Budget share(budget, budget.left() / parts);
      // The proof without what the schema makes exist always ends, so it is tried first.
      for (Existence existence : {Existence::Ignored, Existence::Assumed}) {
        solver_.existence = existence;
        if (existence == Existence::Ignored ||
            (module && verdict.kind != Verdict::Holds && !refuter.hasWitness()))
          verdict = prove(claim, &refuter, share);
      }
    }
    if (verdict.kind == Verdict::Holds)
      return verdict;
    refuted = refuted || refuter.search(rounds);
  }
  if (std::optional<Witness> witness = refuter.takeWitness()) {
    if (!llvm::is_contained(suspects, witness->quads))
      suspects.push_back(witness->quads);
    return {Verdict::Refuted, "", std::move(witness)};
  }
  if (refuter.withheldWitness())
    return {Verdict::Unknown, "the only difference found hangs on an operator that engines define "
                              "for themselves, such as = on durations, or REPLACE of a pattern "
                              "that matches the empty text"};
  return verdict;
}

Verdict Comparer::compareRenamed(const Claim &claim) {
  if (!labelled_.empty()) {
    Verdict same = decide(claim, budget_);
    return same.kind == Verdict::Holds
               ? same
               : Verdict{
                     Verdict::Unknown,
                     "the label service goes by the names of variables, so they cannot be renamed"};
  }
  constexpr size_t MostPermuted = 6;
  SmallVector<Term, 8> from = claim.right.root->possible.in(algebra_.terms);
  SmallVector<Term, 8> to = claim.left.root->possible.in(algebra_.terms);
  while (to.size() < from.size())
    to.push_back(algebra_.freshVariable("other"));

  std::optional<Verdict> result;
  std::vector<SmallVector<Term, 8>> tried;
  auto attempt = [&](ArrayRef<Term> targets) {
    if (llvm::is_contained(tried, targets))
      return false;
    tried.emplace_back(targets);
    Substitution map;
    for (auto [source, target] : llvm::zip(from, targets))
      map[source] = target;
    Claim renamed = claim;
    renamed.right.root = substitute(claim.right.root, map, algebra_);
    Budget share(budget_, budget_.left() / ShareOfRenaming);
    Verdict verdict = renamed.right.root
                          ? decide(renamed, share)
                          : Verdict{Verdict::Unknown, "the variables cannot be renamed"};
    for (auto [source, target] : llvm::zip(from, targets))
      verdict.renaming.emplace_back(source, target);
    if (!result || verdict.kind == Verdict::Holds ||
        (verdict.kind == Verdict::Unknown && result->kind == Verdict::Refuted))
      result = std::move(verdict);
    return result->kind == Verdict::Holds || budget_.exhausted();
  };
  auto complete = [&](const Correspondence &pairs) {
    SmallVector<Term, 8> targets(from.size());
    for (auto [source, target] : pairs)
      targets[source] = to[target];
    for (Term &target : targets)
      if (!target)
        target = *llvm::find_if(to, [&](Term free) { return !llvm::is_contained(targets, free); });
    return attempt(targets) || tried.size() > 2 * to.size();
  };
  suggestRenamings(claim.right.root, from, claim.left.root, to, algebra_, budget_, complete);
  complete({});
  // A dataset on which the sides have different numbers of answers refutes every renaming.
  const std::optional<Witness> &witness = result->witness;
  bool countsDiffer = witness && claim.asBags &&
                      (witness->left.rows.size() > witness->right.rows.size() ||
                       (claim.relation == QueryRelation::Equivalent &&
                        witness->left.rows.size() < witness->right.rows.size()));
  if (result->kind == Verdict::Holds || countsDiffer || (witness && witness->right.rows.empty()))
    return std::move(*result);
  if (to.size() > MostPermuted)
    return {Verdict::Unknown, "no likely renaming holds, and there are too many to try them all"};
  auto byId = [](Term a, Term b) { return a->id < b->id; };
  llvm::sort(to, byId);
  while (!attempt(ArrayRef(to).take_front(from.size())) &&
         std::next_permutation(to.begin(), to.end(), byId))
    ;
  if (result->kind == Verdict::Refuted && budget_.exhausted())
    return {Verdict::Unknown, "the budget ran out"};
  return std::move(*result);
}

} // namespace sparql_tidy::verify
