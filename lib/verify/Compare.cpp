#include "verify/Compare.h"

#include "algebra/Equality.h"
#include "algebra/Substitute.h"
#include "analysis/Pitfalls.h"
#include "rdf/Iri.h"
#include "schema/Models.h"
#include "support/Bags.h"
#include "verify/Verifier.h"
#include "verify/prover/Samples.h"

#include <llvm/Support/SaveAndRestore.h>

namespace sparql_tidy::verify {

// What is left of the budget is divided by these.
constexpr uint64_t ShareOfReplays = 3;
constexpr uint64_t ShareOfTableau = 3;
constexpr uint64_t ShareOfShortProof = 50;
constexpr uint64_t ShareOfLongProof = 2;
constexpr uint64_t ShareOfRenaming = 8;

static bool sameGraphs(const Operation &a, const Operation &b) {
  return sameBags(a.defaultGraphs, b.defaultGraphs) && sameBags(a.namedGraphs, b.namedGraphs) &&
         a.target == b.target && a.management == b.management;
}

/// Whether an engine that gets one of them wrong gets the other wrong in the same way.
static bool havePatternsAlike(const Query &left, const Query &right) {
  return llvm::equal(left.operations, right.operations, [](const Operation &a, const Operation &b) {
    return samePattern(a.root, b.root);
  });
}

Verdict Comparer::compare(const Query &left, const Query &right, ComparisonRequest request) {
  if (!departures_.empty() && !havePatternsAlike(left, right))
    for (const Query *query : {&left, &right})
      for (const Operation &operation : query->operations)
        if (std::optional<Departure> pitfall = findPitfall(operation, operation.root, departures_))
          return {Verdict::Unknown, "not modelled: " + describe(*pitfall, departures_)};
  return compareOperations(left, right, request);
}

Verdict Comparer::compareOperations(const Query &left, const Query &right,
                                    ComparisonRequest request) {
  if (left.usesExtensions || right.usesExtensions)
    return {Verdict::Unknown, "not modelled: syntax that is particular to one engine"};
  for (const Operation &operation :
       llvm::concat<const Operation>(left.operations, right.operations)) {
    if (!operation.given.empty())
      return {Verdict::Unknown, "not modelled: variables that the calling program binds"};
    labelled_ |= operation.labelled;
  }
  if (mayCoincide(algebra_.terms.iris()))
    return {Verdict::Unknown,
            "not modelled: relative IRIs that some base would make equal to others"};
  if (left.isUpdate() || right.isUpdate())
    return compareUpdates(left, right);
  const Operation &a = left.operations[0];
  const Operation &b = right.operations[0];
  if (a.form != b.form && std::max(a.form, b.form) >= Operation::Construct)
    return {Verdict::Unknown, "not modelled: query forms whose results are of different kinds"};
  if (!sameGraphs(a, b))
    return {Verdict::Unknown, "not modelled: FROM clauses that differ"};
  auto [relation, asBags, rename] = request;
  Claim claim{{&a, a.root}, {&b, b.root}, relation, asBags && relation != QueryRelation::Subsumed};
  Verdict verdict =
      rename && b.form == Operation::Select ? compareRenamed(claim) : decide(claim, budget_);
  verdict.ignoresOrder = a.form == Operation::Select && b.form == Operation::Select &&
                         a.root->selection->order.empty() != b.root->selection->order.empty();
  return verdict;
}

/// Updates are equivalent if they do the same things, in the same order, for the same answers.
Verdict Comparer::compareUpdates(const Query &left, const Query &right) {
  Verdict differ{Verdict::Unknown, "not modelled: updates that differ outside their WHERE clauses"};
  if (!left.isUpdate() || !right.isUpdate() || left.operations.size() != right.operations.size())
    return differ;
  auto keywords = [](const Query &query, const Operation &operation) {
    SmallVector<syntax::Tok> found;
    if (operation.syntax->kind == syntax::Kind::Management)
      for (uint32_t token = operation.syntax->firstToken; token < operation.syntax->endToken;
           ++token)
        found.push_back(std::max(query.tree.tokens[token].kind, syntax::Tok::A));
    return found;
  };
  Verdict verdict{Verdict::Holds, "normal forms"};
  for (auto [a, b] : llvm::zip(left.operations, right.operations)) {
    const Pattern *none = algebra_.bgp({});
    Goal goal = goalForTemplates({{&a, a.root ? a.root : none},
                                  {&b, b.root ? b.root : none},
                                  QueryRelation::Equivalent,
                                  true});
    if (!goal.left || !sameGraphs(a, b) || keywords(left, a) != keywords(right, b))
      return differ;
    if (!samePattern(goal.left, goal.right) &&
        (verdict = prove(goal, nullptr, budget_)).kind != Verdict::Holds)
      break;
  }
  return verdict;
}

Verdict Comparer::prove(const Goal &goal, Refuter *refuter, Budget &budget) {
  if (!goal.left)
    return {Verdict::Unknown, goal.obstacle.str()};
  auto onCandidate = [&](const Branch &branch, ArrayRef<Term> terms) {
    return refuter && refuter->tryModel(branch, terms);
  };
  Verifier verifier(algebra_, solver_, budget, {departures_}, onCandidate);
  // Only a slice, SAMPLE or GROUP_CONCAT turns the order of a subquery into other answers.
  verifier.keepsOrder = goal.left->traits.arbitrary || goal.right->traits.arbitrary;
  Context context{goal.left->possible | goal.right->possible, goal.asBags, true, labelled_};
  bool proved = false;
  if (goal.relation == QueryRelation::Contained)
    proved = verifier.contained(goal.left, goal.right, context);
  else if (goal.relation == QueryRelation::Subsumed)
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
Verdict Comparer::decide(const Claim &claim, Budget &budget, ArrayRef<std::vector<Quad>> suspects) {
  constexpr unsigned FewRounds = 150;
  constexpr unsigned ManyRounds = 3000;
  Goal goal = goalFor(claim);
  // Replaying and shrinking a witness must not fail for what the proofs have spent.
  Budget replays(budget, budget.left() / ShareOfReplays);
  auto satisfySchema = [&](std::vector<Quad> &quads) {
    return schema::complete(quads, *schema_, algebra_.terms, SampleNamespace, replays);
  };
  Refuter refuter(claim, algebra_.terms, replays,
                  schema_ ? Refuter::Complete(satisfySchema) : nullptr);
  std::optional<schema::Module> module;
  if (schema_ && !claim.left.operation->mergesGraphs()) {
    SmallVector<Term> used = schema::irisIn(claim.left.root);
    used.append(schema::irisIn(claim.right.root));
    Budget share(budget, budget.left() / ShareOfTableau);
    if (proveByTableau(goal, module.emplace(*schema_, used, algebra_.terms), refuter, share))
      return {Verdict::Holds, "a tableau for SHI"};
    if (refuter.hasWitness())
      return {Verdict::Refuted, "", refuter.takeWitness()};
  }
  llvm::SaveAndRestore<const schema::Module *> assumed(solver_.assumed,
                                                       module ? &*module : nullptr);
  Verdict verdict;
  bool refuted = llvm::any_of(
      suspects, [&](const std::vector<Quad> &quads) { return refuter.tryDataset(quads); });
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
          verdict = prove(goal, &refuter, share);
      }
    }
    if (verdict.kind == Verdict::Holds)
      return verdict;
    refuted = refuted || refuter.search(rounds);
  }
  if (std::optional<Witness> witness = refuter.takeWitness())
    return {Verdict::Refuted, "", std::move(witness)};
  if (refuter.withheldWitness())
    return {Verdict::Unknown, "the only difference found hangs on an operator that engines define "
                              "for themselves, such as = on durations"};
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
  std::vector<std::vector<Quad>> witnesses;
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
                          ? decide(renamed, share, witnesses)
                          : Verdict{Verdict::Unknown, "the variables cannot be renamed"};
    for (auto [source, target] : llvm::zip(from, targets))
      verdict.renaming.emplace_back(source, target);
    if (verdict.witness && !llvm::is_contained(witnesses, verdict.witness->quads))
      witnesses.push_back(verdict.witness->quads);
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
