#include "algebra/Transformer.h"

namespace sparql_tidy {

template <typename T> bool Transformer::change(ArrayRef<T> &items) {
  SmallVector<T, 8> copy(items);
  bool changed = false;
  for (T &item : copy)
    changed |= change(item);
  if (changed)
    items = copyTo(algebra_.arena(), ArrayRef<T>(copy));
  return changed;
}

bool Transformer::change(Term &node) {
  if (!node)
    return false;
  Term old = node;
  if (node->isTriple()) {
    std::array<Term, 3> parts = node->parts;
    for (Term &part : parts)
      change(part);
    node = algebra_.terms.triple(parts[0], parts[1], parts[2]);
  }
  node = term(node);
  return node != old;
}

bool Transformer::change(const Path *&path) {
  if (!path)
    return false;
  Path draft = *path;
  if (!change(draft.iri) && !change(draft.parts))
    return false;
  path = algebra_.path(draft.kind, draft.parts, draft.iri);
  return true;
}

bool Transformer::change(TriplePattern &triple) {
  bool changed = change(triple.path);
  for (Term *part : {&triple.subject, &triple.predicate, &triple.object})
    changed |= change(*part);
  triple.original &= !changed;
  return changed;
}

bool Transformer::change(const Expr *&node) {
  const Expr *old = node;
  node = node ? expression(node) : nullptr;
  return node != old;
}

bool Transformer::change(const Pattern *&node) {
  const Pattern *old = node;
  node = node ? pattern(node) : nullptr;
  return node != old;
}

bool Transformer::change(Selection &selection) {
  bool changed = change(selection.keys);
  changed |= change(selection.having);
  changed |= change(selection.values);
  changed |= change(selection.columns);
  changed |= change(selection.order);
  return changed;
}

const Expr *Transformer::expression(const Expr *node) {
  Expr draft = *node;
  if (node->kind == Expr::Constant || node->kind == Expr::Variable)
    return change(draft.term) ? algebra_.leaf(draft.term, node) : node;
  if (change(draft.pattern))
    return algebra_.exists(draft.pattern, node);
  change(draft.arguments);
  return algebra_.withArguments(node, draft.arguments);
}

const Pattern *Transformer::pattern(const Pattern *node) {
  Pattern draft = *node;
  bool changed = change(draft.children);
  changed |= change(draft.triples);
  changed |= change(draft.conditions);
  changed |= change(draft.table.cells);
  if (node->kind != Pattern::Extend)
    changed |= change(draft.term);
  Selection selection = node->selection ? *node->selection : Selection();
  if (change(selection)) {
    draft.selection = &selection;
    changed = true;
  }
  return changed ? algebra_.make(std::move(draft)) : node;
}

void Transformer::transform(Operation &operation) {
  change(operation.root);
  for (TemplateQuad &quad : llvm::concat<TemplateQuad>(operation.inserted, operation.deleted)) {
    change(quad.triple);
    change(quad.graph);
  }
  for (Term &name :
       llvm::concat<Term>(operation.described, operation.defaultGraphs, operation.namedGraphs))
    change(name);
  change(operation.target);
  if (operation.management)
    for (GraphManagement::Place &place : operation.management->places)
      change(place.name);
}

} // namespace sparql_tidy
