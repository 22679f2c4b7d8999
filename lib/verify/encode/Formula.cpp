#include "verify/encode/Formula.h"

namespace sparql_tidy::verify {

Logic::Logic()
    : unbound_(constant(nullptr)),
      quads_(
          relation({kinds::Resource | kinds::Unbound, kinds::Resource, kinds::Iri, kinds::Bound})),
      graphNames_(relation({kinds::Resource})) {}

const Value *Logic::variable() { return new (arena_) Value{Value::Variable, slots_++}; }

const Value *Logic::constant(Term term) {
  // It may be equal to any other constant.
  if (term && term->isUnknown())
    return apply(Function::Extension, {}, term);
  return new (arena_) Value{Value::Constant, 0, term};
}

const Value *Logic::apply(Function function, ArrayRef<const Value *> arguments, Term name,
                          Commutes commutes) {
  return new (arena_)
      Value{Value::Apply, 0, name, function, commutes == Commutes::Yes, copyTo(arena_, arguments)};
}

const Relation *Logic::relation(ArrayRef<Kinds> columns) {
  return new (arena_) Relation{relations_++, copyTo(arena_, columns)};
}

static void collectSlots(ArrayRef<const Value *> values, SmallVectorImpl<Slot> &slots) {
  for (const Value *value : values) {
    if (value->kind == Value::Variable)
      slots.push_back(value->slot);
    collectSlots(value->arguments, slots);
  }
}

const Formula *Logic::make(Formula draft) {
  SmallVector<Slot, 32> free;
  collectSlots(draft.values, free);
  draft.hasAtoms = draft.kind == Formula::Atom;
  draft.choices = draft.kind == Formula::Or;
  for (const Formula *part : draft.parts) {
    llvm::append_range(free, part->free);
    draft.hasAtoms |= part->hasAtoms;
    draft.choices = std::min(draft.choices + part->choices, UINT8_MAX);
  }
  llvm::sort(free);
  free.erase(llvm::unique(free), free.end());
  llvm::erase_if(free, [&](Slot slot) { return llvm::binary_search(draft.slots, slot); });
  draft.free = copyTo<Slot>(arena_, free);
  draft.parts = copyTo(arena_, draft.parts);
  draft.values = copyTo(arena_, draft.values);
  draft.slots = copyTo(arena_, draft.slots);
  size_ += 1 + (draft.parts.size() + free.size()) / 8;
  return new (arena_) Formula(draft);
}

const Formula *Logic::combine(Formula::Kind kind, ArrayRef<const Formula *> parts) {
  Formulas flat;
  for (const Formula *part : parts) {
    if (part->kind == kind)
      llvm::append_range(flat, part->parts);
    else if (part->isTrue() || part->isFalse())
      return part;
    else
      flat.push_back(part);
  }
  if (flat.size() < 2)
    return flat.empty() ? truth(kind == Formula::And) : flat[0];
  return make({.kind = kind, .parts = flat});
}

const Formula *Logic::negate(const Formula *formula) {
  if (formula->isTrue() || formula->isFalse())
    return truth(formula->isFalse());
  return formula->kind == Formula::Not ? formula->parts[0]
                                       : make({.kind = Formula::Not, .parts = formula});
}

const Formula *Logic::exists(ArrayRef<const Value *> variables, const Formula *body) {
  SmallVector<Slot, 16> slots;
  for (const Value *variable : variables)
    if (llvm::binary_search(body->free, variable->slot))
      slots.push_back(variable->slot);
  if (slots.empty())
    return body;
  if (body->kind == Formula::Exists) {
    llvm::append_range(slots, body->slots);
    body = body->parts[0];
  }
  llvm::sort(slots);
  return make({.kind = Formula::Exists, .parts = body, .slots = slots});
}

const Formula *Logic::atom(const Relation *relation, ArrayRef<const Value *> values) {
  for (auto [value, kinds] : llvm::zip(values, relation->columns))
    if (value->kind == Value::Constant && !(kindOf(value->term) & kinds))
      return &false_;
  return make({.kind = Formula::Atom, .relation = relation, .values = values});
}

const Formula *Logic::equal(const Value *a, const Value *b) {
  if (a == b || (a->kind == Value::Constant && b->kind == Value::Constant))
    return truth(a->term == b->term);
  return make({.kind = Formula::Equal, .values = {a, b}});
}

const Formula *Logic::test(const Value *value, Term outcome) {
  return make({.kind = Formula::Test, .values = {value, constant(outcome)}});
}

const Formula *Logic::hasKind(const Value *value, Kinds kinds) {
  if (value->kind == Value::Constant)
    return truth((kindOf(value->term) & kinds) != 0);
  return make({.kind = Formula::HasKind, .kinds = kinds, .values = value});
}

} // namespace sparql_tidy::verify
