#include "verify/encode/TripleEncoder.h"

#include "algebra/Equality.h"
#include "catalog/Departure.h"
#include "verify/encode/Automaton.h"

namespace sparql_tidy::verify {

const Formula *TripleEncoder::quad(const Value *subject, const Value *predicate,
                                   const Value *object) {
  return logic_.atom(logic_.quads(), {mode_.graph, subject, predicate, object});
}

const Value *TripleEncoder::termValue(Term term, Conjunction &all) {
  if (term->ground)
    return logic_.constant(term);
  if (term->isVariable())
    return all.exact(term);
  if (!state_.relations.tripleParts)
    state_.relations.tripleParts =
        logic_.relation({kinds::Triple, kinds::Bound, kinds::Bound, kinds::Bound});
  state_.unmodelled = "a triple term with variables";
  const Value *whole = all.hidden(term);
  all.add(logic_.atom(state_.relations.tripleParts,
                      {whole, termValue(term->parts[0], all), termValue(term->parts[1], all),
                       termValue(term->parts[2], all)}));
  return whole;
}

static bool hasClosure(const Path *path) {
  return path->kind == Path::ZeroOrMore || path->kind == Path::OneOrMore ||
         llvm::any_of(path->parts, hasClosure);
}

bool TripleEncoder::hasUnknownCount(const TriplePattern &triple) const {
  return state_.semantics.departures.has(Departure::RepeatsTriples) ||
         (triple.path && state_.semantics.departures.has(Departure::MiscountsPaths));
}

/// "A new derivation is one of the copies of this match." Nothing says how many there are, but the
/// same match of the same path has the same ones.
const Formula *TripleEncoder::copyOf(const TriplePattern &triple, ArrayRef<const Value *> terms,
                                     Conjunction &all) {
  auto *known = llvm::find_if(state_.relations.copies,
                              [&](auto entry) { return samePath(entry.first, triple.path); });
  if (known == state_.relations.copies.end())
    known = &state_.relations.copies.emplace_back(
        triple.path,
        logic_.relation({kinds::Any, kinds::Any, kinds::Any, kinds::Any, kinds::Literal}));
  SmallVector<const Value *, 5> values(terms);
  // A rewrite keeps the place of a triple in the text, so that pairs its copies between the sides.
  values.push_back(all.hidden(triple.nodes[2]));
  return logic_.atom(known->second, values);
}

void TripleEncoder::triples(const Pattern *pattern, Conjunction &all) {
  for (const TriplePattern &triple : pattern->triples) {
    const Value *subject = termValue(triple.subject, all);
    const Value *object = termValue(triple.object, all);
    const Value *predicate = triple.path ? logic_.unbound() : termValue(triple.predicate, all);
    auto match = [&](TripleEncoder encoder) {
      if (!triple.path)
        return encoder.quad(subject, predicate, object);
      return encoder.path({subject, triple.subject->isVariable()}, triple.path,
                          {object, triple.object->isVariable()});
    };
    if (mode_.derivations && hasUnknownCount(triple)) {
      all.add(match(uncounted()));
      all.add(copyOf(triple, {mode_.graph, subject, predicate, object}, all));
    } else {
      all.add(match(*this));
    }
    if (triple.path && hasClosure(triple.path) &&
        llvm::none_of(state_.relations.paths,
                      [&](const Path *known) { return samePath(known, triple.path); }))
      state_.relations.paths.push_back(triple.path);
  }
}

const Formula *TripleEncoder::path(End from, const Path *path, End to) {
  switch (path->kind) {
  case Path::Link: return quad(from.value, logic_.constant(path->iri), to.value);
  case Path::Inverse: return this->path(to, path->parts[0], from);
  case Path::Alternative:
    return disjunction(state_, mode_, path->parts.size(), path,
                       [&](size_t index) { return this->path(from, path->parts[index], to); });
  case Path::Sequence: {
    Conjunction all(state_, mode_);
    for (const Path *const &step : path->parts) {
      End next = &step == &path->parts.back() ? to : End{all.hidden(step), true};
      all.add(this->path(std::exchange(from, next), step, next));
    }
    return all.finish();
  }
  case Path::Negated: return negatedSet(from.value, path, to.value);
  default: return uncounted().repetition(from, path, to);
  }
}

const Formula *TripleEncoder::negatedSet(const Value *from, const Path *path, const Value *to) {
  auto isInverse = [](const Path *member) { return member->kind == Path::Inverse; };
  bool backwards = llvm::any_of(path->parts, isInverse);
  bool forwards = !backwards || !llvm::all_of(path->parts, isInverse);
  bool bothWays = forwards && backwards;
  return disjunction(state_, mode_, bothWays ? 2 : 1, bothWays ? path : nullptr, [&](size_t index) {
    bool inverse = index == 1 || !forwards;
    Conjunction all(state_, mode_);
    const Value *predicate = all.hidden(path);
    all.add(inverse ? quad(to, predicate, from) : quad(from, predicate, to));
    for (const Path *member : path->parts)
      if (isInverse(member) == inverse)
        all.add(
            logic_.differ(predicate, logic_.constant((inverse ? member->parts[0] : member)->iri)));
    return all.finish();
  });
}

const Formula *TripleEncoder::isNode(const Value *value) {
  const Value *predicate = logic_.variable();
  const Value *other = logic_.variable();
  return logic_.any({logic_.exists({predicate, other}, quad(value, predicate, other)),
                     logic_.exists({predicate, other}, quad(other, predicate, value))});
}

/// A path of no steps joins a constant to itself, but a variable only to the nodes of the graph.
const Formula *TripleEncoder::matchesItself(End from, End to) {
  const Formula *same = logic_.equal(from.value, to.value);
  if (from.isVariable && to.isVariable)
    return logic_.all({isNode(from.value), same});
  if (!state_.semantics.departures.has(Departure::EmptyPathNeedsNode))
    return same;
  if (!state_.relations.selfJoined)
    state_.relations.selfJoined = logic_.relation({kinds::Any, kinds::Bound});
  const Value *constant = from.isVariable ? to.value : from.value;
  return logic_.all({same, logic_.any({isNode(constant), logic_.atom(state_.relations.selfJoined,
                                                                     {mode_.graph, constant})})});
}

/// A closure stands as a relation: the pairs of nodes that one or more steps connect.
const Formula *TripleEncoder::repetition(End from, const Path *path, End to) {
  const Path *step = path->parts[0];
  bool bothVariables = from.isVariable && to.isVariable;
  const Formula *noStep = matchesItself(from, to);
  if (path->kind == Path::ZeroOrOne)
    return logic_.any({noStep, this->path(from, step, to)});
  if (path->kind == Path::OneOrMore && step->isNullable() && !bothVariables)
    state_.refusal = "a repeated path that can be empty starts or ends at a constant";
  auto *known = llvm::find_if(state_.relations.closures, [&](const PathRelations::Closure &c) {
    return samePath(c.step, step);
  });
  if (known == state_.relations.closures.end())
    known = &state_.relations.closures.emplace_back(PathRelations::Closure{
        step, logic_.relation({kinds::Resource | kinds::Unbound, kinds::Bound, kinds::Bound})});
  const Formula *steps = logic_.atom(known->relation, {mode_.graph, from.value, to.value});
  return path->kind == Path::OneOrMore ? steps : logic_.any({noStep, steps});
}

const Formula *TripleEncoder::closureAxioms(size_t index) {
  const Value *x = logic_.variable();
  const Value *y = logic_.variable();
  const Value *z = logic_.variable();
  PathRelations::Closure closure = state_.relations.closures[index];
  auto step = [&](const Value *a, const Value *b) {
    return path({a, true}, closure.step, {b, true});
  };
  auto steps = [&](const Value *a, const Value *b) {
    return logic_.atom(closure.relation, {mode_.graph, a, b});
  };
  const Formula *longer = logic_.all({logic_.exists(z, logic_.all({step(x, z), steps(z, y)})),
                                      logic_.exists(z, logic_.all({steps(x, z), step(z, y)}))});
  return logic_.all(
      {logic_.rule({mode_.graph, x, y}, step(x, y), steps(x, y)),
       logic_.rule({mode_.graph, x, y, z}, logic_.all({steps(x, z), steps(z, y)}), steps(x, y)),
       logic_.rule({mode_.graph, x, y}, steps(x, y), logic_.any({step(x, y), longer}))});
}

const Formula *TripleEncoder::pathAxioms() {
  constexpr size_t MostCompared = 8;

  Formulas axioms;
  for (const Path *a : ArrayRef(state_.relations.paths).take_front(MostCompared))
    for (const Path *b : ArrayRef(state_.relations.paths).take_front(MostCompared))
      for (PathDirection direction : {PathDirection::Forwards, PathDirection::Backwards}) {
        if (a == b || !isPathIncluded(a, b, direction))
          continue;
        state_.usedAutomata = true;
        End x{logic_.variable(), true};
        End y{logic_.variable(), true};
        axioms.push_back(
            logic_.rule({mode_.graph, x.value, y.value}, path(x, a, y),
                        direction == PathDirection::Backwards ? path(y, b, x) : path(x, b, y)));
      }
  // A closure inside a closure adds to the list.
  for (size_t index = 0; index < state_.relations.closures.size(); ++index)
    axioms.push_back(closureAxioms(index));
  return logic_.all(axioms);
}

} // namespace sparql_tidy::verify
