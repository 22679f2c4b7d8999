#include "verify/refute/Refuter.h"

#include "algebra/Equality.h"
#include "algebra/InternalNames.h"
#include "eval/Update.h"
#include "verify/refute/AnswerDifference.h"
#include "verify/refute/DatasetGenerator.h"
#include "verify/refute/Placement.h"

namespace sparql_tidy::verify {

/// The search leaves this part of the budget for shrinking, and that for naming.
constexpr uint64_t ShareOfLaterWork = 5;

Witness::Doubt Witness::doubt() const {
  if (left.reliability.extended || right.reliability.extended)
    return Doubt::Extended;
  return left.reliability.disputed || right.reliability.disputed ? Doubt::Disputed : Doubt::None;
}

static bool namesGraphs(const Operation &operation) {
  return !operation.defaultGraphs.empty() || !operation.namedGraphs.empty();
}

Error Refuter::run(const Side &side, ArrayRef<Quad> quads, Budget &budget, Answers &answers,
                   std::vector<Quad> &after) {
  Circumstances circumstances{terms_.literal(WitnessTime, Datatype::DateTime),
                              terms_.blank(UndeterminedLabel)};
  if (side.operation) {
    Dataset dataset = datasetWith(quads, claim_.remoteGraphs);
    if (namesGraphs(*side.operation))
      dataset = describedDataset(*side.operation, dataset);
    return answer(*side.operation, side.root, dataset, terms_, budget, circumstances)
        .moveInto(answers);
  }
  Expected<Updated> updated =
      applyUpdate(side.update, quads, claim_.remoteGraphs, terms_, budget, circumstances);
  if (!updated)
    return updated.takeError();
  for (StringRef name : {"deletes", "subject", "predicate", "object", "graph"})
    answers.columns.push_back(terms_.variable(name));
  auto addRows = [&](bool deletes, ArrayRef<Quad> changed) {
    for (const auto &[triple, graph] : changed)
      answers.rows.push_back({terms_.boolean(deletes), triple[0], triple[1], triple[2], graph});
  };
  addRows(true, quadsWithout(quads, updated->quads));
  if (!claim_.onlyDeletions)
    addRows(false, quadsWithout(updated->quads, quads));
  answers.reliability = updated->reliability;
  after = std::move(updated->quads);
  return Error::success();
}

std::optional<Witness> Refuter::replay(std::vector<Quad> quads, Origin origin) {
  constexpr uint64_t StepsPerReplay = 200000;
  constexpr uint64_t StepsPerDataset = 20;
  constexpr uint64_t StepsPerQuad = 4;
  constexpr uint64_t ModelsPerBudget = 4;
  bool isModel = origin == Origin::Model;
  uint64_t steps =
      isModel ? std::max(StepsPerReplay, budget_.left() / ModelsPerBudget) : StepsPerReplay;
  // No data names a remote graph, and no blank node comes back from one.
  auto isImpossible = [](const Quad &quad) {
    return llvm::any_of(quad.triple, [&](Term part) {
      return isInternal(part) || (part->isBlank() && isInternal(quad.graph));
    });
  };
  if (!budget_.spend(StepsPerDataset + quads.size() * StepsPerQuad) ||
      llvm::any_of(quads, isImpossible) || (complete_ && !complete_(quads)))
    return std::nullopt;
  Budget share(budget_, steps);
  Witness witness{std::move(quads)};
  for (size_t side : {0, 1})
    if (llvm::errorToBool(run(side ? claim_.right : claim_.left, witness.quads, share,
                              side ? witness.right : witness.left, witness.after[side]))) {
      leftModelUntried_ |= isModel && share.exhausted();
      return std::nullopt;
    }
  return findDifference(claim_, witness, terms_) ? std::optional(std::move(witness)) : std::nullopt;
}

/// Takes `quads` as the witness if it is one, and no more doubtful than the one in hand.
bool Refuter::improveTo(std::vector<Quad> quads) {
  std::optional<Witness> found = replay(std::move(quads));
  if (!found || (best_ && found->doubt() > best_->doubt()))
    return false;
  best_ = std::move(found);
  return true;
}

bool Refuter::tryDataset(std::vector<Quad> quads, Origin origin) {
  for (std::vector<Quad> &placed : placementsOf(std::move(quads), claim_, terms_))
    if (std::optional<Witness> found =
            hasWitness() ? std::nullopt : replay(std::move(placed), origin);
        found && (!best_ || found->doubt() < best_->doubt()))
      best_ = std::move(found);
  return hasWitness();
}

bool Refuter::tryModel(const Branch &branch, ArrayRef<Term> terms) {
  auto termOf = [&](Symbol symbol) {
    Symbol root = branch.root(symbol);
    const SymbolInfo &info = branch.symbols()[root];
    return !terms.empty() ? terms[root]
                          : (info.isConstant ? info.constant : sampleIri(root, terms_));
  };
  std::vector<Quad> quads;
  for (const Fact &fact : branch.facts())
    if (fact.relation->id == Logic::QuadsId)
      quads.push_back({{termOf(fact.symbols[1]), termOf(fact.symbols[2]), termOf(fact.symbols[3])},
                       termOf(fact.symbols[0])});
  // A graph without triples does not survive loading into most stores.
  Term filler = terms_.iri(SampleNamespace, "filler");
  for (const Fact &fact : branch.facts())
    if (Term name = termOf(fact.symbols[0]);
        fact.relation->id == Logic::GraphNamesId &&
        llvm::none_of(quads, [&](const Quad &q) { return q.graph == name; }))
      quads.push_back({{filler, filler, filler}, name});
  return tryDataset(std::move(quads), Origin::Model);
}

namespace {
struct ChangedPattern {
  const Pattern *root;
  Term graph;
  PatternSet parts;
  Rivals rivals;
};
} // namespace

/// The patterns of `side`; of a long update, only those that `other` lacks.
static std::vector<ChangedPattern> changedPatterns(const Side &side, const Side &other) {
  if (side.root)
    return {
        {side.root, nullptr, partsOnlyOf(side.root, other.root), rivalsIn(side.root, other.root)}};
  constexpr size_t FewOperations = 4;
  SmallVector<const Pattern *> roots;
  for (const Operation &operation : other.update)
    if (operation.root)
      roots.push_back(operation.root);
  std::vector<ChangedPattern> found;
  for (const Operation &operation : side.update) {
    auto isSame = [&](const Pattern *root) { return samePattern(root, operation.root); };
    if (operation.root && (side.update.size() <= FewOperations || llvm::none_of(roots, isSame)))
      found.push_back({operation.root, defaultGraphOf(operation),
                       partsOnlyOf(operation.root, roots), rivalsIn(operation.root, roots)});
  }
  return found;
}

bool Refuter::search(unsigned rounds, uint64_t mostSteps) {
  DatasetGenerator generator({}, terms_, rounds);
  for (const Side &side : {claim_.left, claim_.right}) {
    if (side.root)
      generator.add(side.root);
    for (const Operation &operation : side.update)
      generator.add(operation);
  }
  std::vector<ChangedPattern> changed = changedPatterns(claim_.left, claim_.right);
  llvm::append_range(changed, changedPatterns(claim_.right, claim_.left));
  uint64_t reserve = std::max(budget_.left() / ShareOfLaterWork,
                              budget_.left() - std::min(mostSteps, budget_.left()));
  bool found = tryDataset({});
  for (unsigned round = 0; !found && round < rounds && hasStepsBeyond(reserve); ++round) {
    found = tryDataset(generator.next());
    if (!found && !changed.empty()) {
      const ChangedPattern &next = changed[round % changed.size()];
      found =
          tryDataset(generator.nextFor(next.root, next.graph, next.parts, next.rivals, budget_));
    }
  }
  return found;
}

void Refuter::shrink() {
  std::vector<Quad> unique = quadsWithout(best_->quads, {});
  uint64_t reserve = budget_.left() / ShareOfLaterWork;
  best_->quads = unique;
  for (size_t chunk = std::max<size_t>(unique.size() / 2, 1);;
       chunk = std::max<size_t>(chunk / 2, 1)) {
    size_t before = best_->quads.size();
    for (size_t end = before; end >= chunk && end <= best_->quads.size() && hasStepsBeyond(reserve);
         end -= chunk) {
      std::vector<Quad> fewer = best_->quads;
      fewer.erase(fewer.begin() + static_cast<ptrdiff_t>(end - chunk),
                  fewer.begin() + static_cast<ptrdiff_t>(end));
      // A schema may put back what was taken out.
      if (Witness kept = *best_;
          improveTo(std::move(fewer)) && best_->quads.size() >= kept.quads.size())
        best_ = std::move(kept);
    }
    if (chunk == 1 && best_->quads.size() == before)
      return;
  }
}

void Refuter::rename() {
  ArrayRef<Operation> operations = claim_.left.operations();
  ArrayRef<Prefix> prefixes =
      operations.empty() ? ArrayRef<Prefix>() : ArrayRef(operations[0].prefixes);
  const Prefix *own = findNamed(prefixes, "");
  own = own ? own : findNamed(prefixes, "ex");
  StringRef space = own ? own->iri : "http://example.org/";
  DenseMap<Term, Term> names;
  unsigned count = 0;
  auto renamed = [&](Term term) {
    StringRef local = term && term->isIri() ? term->text : "";
    if (!local.consume_front(SampleNamespace) ||
        (local != "filler" && !(local.consume_front("n") && llvm::all_of(local, llvm::isDigit))))
      return term;
    // A name that the table has seen may be one that the queries use.
    for (size_t known = terms_.size(); !names.contains(term); ++count) {
      std::string name = std::string(1, static_cast<char>('a' + count % 26)) +
                         (count < 26 ? "" : std::to_string(count / 26));
      if (Term candidate = terms_.iri(space, name); candidate->id >= known)
        names[term] = candidate;
    }
    return names[term];
  };
  std::vector<Quad> quads = best_->quads;
  for (Quad &quad : quads) {
    for (Term &part : quad.triple)
      part = renamed(part);
    quad.graph = renamed(quad.graph);
  }
  improveTo(std::move(quads));
}

std::optional<Witness> Refuter::takeWitness() {
  if (best_) {
    shrink();
    rename();
    assert((best_->orderDiffers || best_->inLeft != best_->inRight) &&
           "the evaluator has shown a difference");
  }
  withheldWitness_ = best_ && best_->doubt() == Witness::Doubt::Extended;
  if (withheldWitness_)
    best_.reset();
  return std::exchange(best_, std::nullopt);
}

} // namespace sparql_tidy::verify
