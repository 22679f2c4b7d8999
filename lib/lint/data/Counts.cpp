#include "lint/data/Counts.h"

#include "summary/Hash.h"

#include <llvm/ADT/BitVector.h>

namespace sparql_tidy::lint::data {

using summary::Sketch;
using summary::Summary;

constexpr size_t LookupsInAStep = 16;

static Answer sketchHas(const Sketch &sketch, uint64_t hash) {
  if (hash > sketch.limit)
    return Answer::Unknown;
  return llvm::binary_search(sketch.hashes, hash) ? Answer::Yes : Answer::No;
}

/// Engines keep numbers and dates by value, so the hash of their text tells nothing.
static std::optional<uint64_t> hashOfConstant(const Summary &summary, Term term) {
  if (!summary.holdsValues || !(term->isIri() || (term->isLiteral() && term->isString())))
    return std::nullopt;
  return summary::hashTerm(*term, 0);
}

const summary::Property *figuresOf(const Summary &summary, Term property) {
  auto found = summary.properties.find(property->text);
  return found == summary.properties.end() ? nullptr : &found->second;
}

Answer hasObject(const Summary &summary, Term property, Term object) {
  const summary::Property *figures = figuresOf(summary, property);
  if (!figures)
    return summary.listsAllProperties ? Answer::No : Answer::Unknown;
  if (figures->objects.frequent.contains(toSparql(object)))
    return Answer::Yes;
  std::optional<uint64_t> hash = hashOfConstant(summary, object);
  return hash ? sketchHas(figures->objects.sketch, *hash) : Answer::Unknown;
}

static llvm::BitVector bitsOf(const Summary &summary, ArrayRef<uint32_t> positions) {
  llvm::BitVector bits(summary.sets.subjects.size());
  for (uint32_t set : positions)
    bits.set(set);
  return bits;
}

/// The characteristic sets that `node` may have. Nothing if it is no subject, or they are a sample.
static std::optional<llvm::BitVector> setsFor(const Summary &summary, Term node,
                                              ArrayRef<const Step *> steps) {
  const summary::CharacteristicSets &sets = summary.sets;
  std::optional<llvm::BitVector> fitting;
  for (const Step *step : steps) {
    if (step->subject != node || !sets.isComplete)
      continue;
    Term type = step->statedClass();
    const auto &index = type ? sets.withClass : sets.withProperty;
    llvm::BitVector having = bitsOf(summary, index.lookup((type ? type : step->property)->text));
    fitting = fitting ? *fitting &= having : having;
  }
  return fitting;
}

static void keepSetsOfObjects(const Summary &summary, StringRef property,
                              llvm::BitVector &fitting) {
  if (auto found = summary.sets.ofObjects.find(property); found != summary.sets.ofObjects.end())
    fitting &= bitsOf(summary, found->second);
}

/// Those of `setsFor` that the steps which lead to `node` allow too.
static std::optional<llvm::BitVector> reachedSetsFor(const Summary &summary, Term node,
                                                     ArrayRef<const Step *> steps) {
  std::optional<llvm::BitVector> fitting = setsFor(summary, node, steps);
  for (const Step *step : steps)
    if (fitting && step->object == node)
      keepSetsOfObjects(summary, step->property->text, *fitting);
  return fitting;
}

/// Wherever the summary happens to have `iri`, that tells which sets it may have.
static void keepSetsOfIri(const Summary &summary, StringRef iri, llvm::BitVector &fitting) {
  uint64_t hash = summary::hashIri(iri);
  std::string key = summary::keyOfIri(iri);
  auto isAt = [&](const summary::Side &side) {
    return sketchHas(side.sketch, hash) == Answer::Yes || side.frequent.contains(key);
  };
  for (const auto &[property, figures] : summary.properties) {
    if (isAt(figures.subjects))
      fitting &= bitsOf(summary, summary.sets.withProperty.lookup(property));
    if (isAt(figures.objects))
      keepSetsOfObjects(summary, property, fitting);
  }
}

std::optional<double> subjectsLike(const Summary &summary, Term node,
                                   ArrayRef<const Step *> steps) {
  std::optional<llvm::BitVector> fitting = setsFor(summary, node, steps);
  if (!fitting)
    return std::nullopt;
  double subjects = 0;
  for (unsigned set : fitting->set_bits())
    subjects += summary.sets.subjects[set];
  return subjects;
}

bool areAllLikeOneOf(const Summary &summary, Term node, ArrayRef<const Step *> steps,
                     ArrayRef<Steps> alternatives) {
  std::optional<llvm::BitVector> left = setsFor(summary, node, steps);
  if (!left || left->none())
    return false;
  for (const Steps &alternative : alternatives)
    if (std::optional<llvm::BitVector> like = setsFor(summary, node, alternative))
      left->reset(*like);
  return left->none();
}

bool hasOneValueEach(const Summary &summary, Term property) {
  const summary::Property *figures = figuresOf(summary, property);
  if (!figures)
    return false;
  if (summary.sets.isComplete)
    return summary.sets.count({property->text}, "") == figures->triples;
  const Sketch &subjects = figures->subjects.sketch;
  return subjects.isWholeSet() && static_cast<double>(subjects.hashes.size()) == figures->triples;
}

/// `fitting` are the characteristic sets that `node` may have, if those are known.
static Sorts sortsAt(const Summary &summary, Term node, ArrayRef<const Step *> steps,
                     const std::optional<llvm::BitVector> &fitting) {
  Sorts sorts = AnySort;
  if (!node->isVariable())
    sorts = node->isIri() ? IriSort : LiteralSort;
  SmallVector<const summary::Property *> asObject;
  for (const Step *step : steps) {
    if (step->subject == node)
      sorts &= IriSort | BlankSort;
    const summary::Property *figures = figuresOf(summary, step->property);
    if (step->object != node || !figures || !figures->listsAllKinds)
      continue;
    sorts &=
        LiteralSort | (figures->iris > 0 ? IriSort : 0) | (figures->blanks > 0 ? BlankSort : 0);
    asObject.push_back(figures);
  }
  auto isEverywhere = [&](StringRef datatype) {
    return llvm::all_of(asObject, [&](const summary::Property *figures) {
      return figures->datatypes.contains(datatype);
    });
  };
  if (!asObject.empty() && llvm::none_of(asObject[0]->datatypes.keys(), isEverywhere))
    sorts &= ~LiteralSort;
  if (fitting && summary.sets.ofBlanks) {
    llvm::BitVector blanks = bitsOf(summary, *summary.sets.ofBlanks);
    if (!fitting->anyCommon(blanks))
      sorts &= ~BlankSort;
    if (!fitting->anyCommon(blanks.flip()))
      sorts &= ~IriSort;
  }
  return sorts;
}

Sorts sortsAt(const Summary &summary, Term node, ArrayRef<const Step *> steps) {
  return sortsAt(summary, node, steps, reachedSetsFor(summary, node, steps));
}

namespace {

/// The sets of terms that a node has to be in, and those that it cannot be in.
struct Sieve {
  SmallVector<const Sketch *> within, outside;

  Answer passes(uint64_t hash) const {
    Answer answer = Answer::Yes;
    for (const Sketch *sketch : within)
      if (answer = std::min(answer, sketchHas(*sketch, hash)); answer == Answer::No)
        return answer;
    auto has = [&](const Sketch *sketch) { return sketchHas(*sketch, hash) == Answer::Yes; };
    return llvm::any_of(outside, has) ? Answer::No : answer;
  }

  /// No sketch has the instances of a class. But they are among the subjects of each property that
  /// all of them have, and not among those of one that none has.
  void addImplied(const Summary &summary, const llvm::BitVector &fitting) {
    size_t all = fitting.count();
    for (const auto &[iri, sets] : summary.sets.withProperty) {
      size_t having = llvm::count_if(sets, [&](uint32_t set) { return fitting.test(set); });
      auto figures = summary.properties.find(iri);
      if (figures != summary.properties.end() && (having == 0 || having == all))
        (having ? within : outside).push_back(&figures->second.subjects.sketch);
    }
  }
};

} // namespace

/// Only a set that is there whole can show that no term passes.
static Answer anyPasses(const Sieve &sieve, Budget &budget) {
  const Sketch *smallest = *llvm::min_element(sieve.within, [](const Sketch *a, const Sketch *b) {
    return std::pair(!a->isWholeSet(), a->hashes.size()) <
           std::pair(!b->isWholeSet(), b->hashes.size());
  });
  Answer best = smallest->isWholeSet() ? Answer::No : Answer::Unknown;
  for (auto [index, hash] : llvm::enumerate(smallest->hashes)) {
    if (index % LookupsInAStep == 0 && !budget.spend(1 + sieve.outside.size() / LookupsInAStep))
      return Answer::Unknown;
    if (best = std::max(best, sieve.passes(hash)); best == Answer::Yes)
      break;
  }
  return best;
}

Answer canMeet(const Summary &summary, Term node, ArrayRef<const Step *> steps, Budget &budget,
               StringRef candidate) {
  if (steps.empty() || !budget.spend(steps.size()))
    return Answer::Unknown;
  std::optional<llvm::BitVector> fitting = reachedSetsFor(summary, node, steps);
  if (StringRef iri = node->isIri() ? node->text : candidate;
      fitting && !iri.empty() && summary.holdsValues &&
      budget.spend(1 + summary.properties.size() / LookupsInAStep))
    keepSetsOfIri(summary, iri, *fitting);
  Sorts wanted = candidate.empty() ? AnySort : IriSort;
  if ((sortsAt(summary, node, steps, fitting) & wanted) == 0 || (fitting && fitting->none()))
    return Answer::No;

  Sieve sieve;
  bool isObject = false;
  for (const Step *step : steps) {
    const summary::Property *figures = figuresOf(summary, step->property);
    if (!figures)
      continue;
    if (step->subject == node)
      sieve.within.push_back(&figures->subjects.sketch);
    if (step->object == node)
      sieve.within.push_back(&figures->objects.sketch);
    isObject |= step->object == node;
  }
  if (sieve.within.empty())
    return Answer::Unknown;
  if (node->isVariable() && candidate.empty() &&
      (sieve.within.size() == 1 || (fitting && !isObject)))
    return Answer::Yes;
  if (fitting)
    sieve.addImplied(summary, *fitting);
  if (!candidate.empty())
    return sieve.passes(summary::hashIri(candidate));
  if (node->isVariable())
    return anyPasses(sieve, budget);
  std::optional<uint64_t> hash = hashOfConstant(summary, node);
  return hash ? sieve.passes(*hash) : Answer::Unknown;
}

} // namespace sparql_tidy::lint::data
