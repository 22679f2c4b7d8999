#include "jobs/why/Parts.h"

namespace sparql_tidy::why {

/// Whether its parts mean the same among those of the group around it.
static bool hasNoScope(const Pattern *pattern) {
  switch (pattern->kind) {
  case Pattern::Bgp: return !pattern->isEmptyGroup() && !pattern->traits.barrier;
  case Pattern::Join: return llvm::all_of(pattern->children, hasNoScope);
  case Pattern::Graph: return hasNoScope(pattern->child());
  case Pattern::Filter:
    return !pattern->traits.exists && hasNoScope(pattern->child()) &&
           variablesOf(pattern->conditions).isSubsetOf(pattern->child()->certain);
  default: return false;
  }
}

/// Whether `minus` removes the same rows when `GRAPH ?g` is put round each side, which makes ?g a
/// variable that they share. `left` are the parts of its left side.
static bool canLeaveGraph(const Pattern *minus, Term graph, ArrayRef<Part> left) {
  if (!graph || !graph->isVariable())
    return true;
  return minus->left()->certain.intersects(minus->right()->certain) &&
         llvm::any_of(left, [&](const Part &part) { return part.certain.contains(graph); });
}

PartList Splitter::split(const Pattern *pattern, Term graph) {
  PartList parts;
  add(pattern, graph, parts);
  return parts;
}

void Splitter::add(const Pattern *pattern, Term graph, PartList &parts) {
  switch (pattern->kind) {
  case Pattern::Join:
    add(pattern->left(), graph, parts);
    return addOperand(pattern->right(), graph, parts);
  case Pattern::Filter:
    add(pattern->child(), graph, parts);
    for (const Expr *condition : conjunctsOf(pattern->conditions))
      parts.push_back(filter(condition, graph));
    return;
  case Pattern::Extend:
    add(pattern->child(), graph, parts);
    parts.push_back(bind(pattern->term, inGraph(pattern->conditions[0], graph)));
    parts.back().span = pattern->span();
    return;
  case Pattern::LeftJoin:
  case Pattern::Minus: {
    size_t first = parts.size();
    add(pattern->left(), graph, parts);
    if (pattern->kind == Pattern::Minus &&
        !canLeaveGraph(pattern, graph, ArrayRef(parts).drop_front(first)))
      return;
    Part part = group(pattern->right(), graph);
    part.kind = pattern->kind == Pattern::Minus ? Part::Minus : Part::Optional;
    part.span = pattern->span();
    part.certain = {};
    if (part.kind == Part::Minus)
      part.possible = {};
    for (const Expr *condition : pattern->conditions)
      part.conditions.push_back(inGraph(condition, graph));
    part.mentioned |= variablesOf(part.conditions);
    parts.push_back(std::move(part));
    return;
  }
  default: return addOperand(pattern, graph, parts);
  }
}

void Splitter::addOperand(const Pattern *pattern, Term graph, PartList &parts) {
  if (pattern->isEmptyGroup())
    return;
  // A GRAPH inside a GRAPH still needs the outer one to exist.
  if (!hasNoScope(pattern) || (graph && pattern->kind == Pattern::Graph))
    return parts.push_back(group(pattern, graph));
  if (pattern->kind == Pattern::Graph)
    return add(pattern->child(), pattern->term, parts);
  if (pattern->kind != Pattern::Bgp)
    return add(pattern, graph, parts);
  for (TriplePattern triple : pattern->triples) {
    Span span = triple.span();
    triple.subject = named(triple.subject);
    triple.object = named(triple.object);
    addTriple(triple, triple.nodes[1], span, graph, parts);
  }
}

/// A blank node is seen only in its own block, which is about to be divided.
Term Splitter::named(Term term) {
  if (term->isTriple() && !term->ground)
    return algebra.terms.triple(named(term->parts[0]), term->parts[1], named(term->parts[2]));
  return term->isAnonymous() ? variable("b" + Twine(term->id)) : term;
}

void Splitter::addTriple(TriplePattern whole, const syntax::Node *verb, Span span, Term graph,
                         PartList &parts) {
  const Path *path = whole.path;
  if (path && path->kind == Path::Inverse && path->parts[0]->kind == Path::Link) {
    std::swap(whole.subject, whole.object);
    path = path->parts[0];
  }
  if (path && path->kind == Path::Link) {
    whole.predicate = path->iri;
    whole.path = path = nullptr;
  }
  bool isSequence = path && path->kind == Path::Sequence && verb &&
                    verb->kind == syntax::Kind::PathSequence &&
                    verb->children.size() == path->parts.size();
  if (!isSequence)
    return parts.push_back(triple(whole, graph, span));
  Term from = whole.subject;
  for (auto [index, node] : llvm::enumerate(verb->children)) {
    bool isLast = index + 1 == path->parts.size();
    Term to = isLast ? whole.object : variable("s" + Twine(node->span.end) + "_" + Twine(span.end));
    addTriple({.subject = from, .object = to, .path = path->parts[index]}, node,
              {index == 0 ? span.begin : node->span.begin, isLast ? span.end : node->span.end},
              graph, parts);
    from = to;
  }
}

Part Splitter::triple(const TriplePattern &triple, Term graph, Span span) {
  Part part = group(algebra.bgp(triple), graph);
  part.kind = Part::Triple;
  part.span = span;
  return part;
}

Part Splitter::group(const Pattern *pattern, Term graph) {
  Part part{.kind = Part::Group, .pattern = pattern, .graph = graph};
  part.span = pattern->group ? pattern->group->span : pattern->span();
  const Pattern *whole = inGraph(part);
  part.certain = whole->certain;
  part.possible = whole->possible;
  part.mentioned = whole->mentioned;
  return part;
}

Part Splitter::filter(const Expr *condition, Term graph) {
  const Expr *placed = inGraph(condition, graph);
  return {.kind = Part::Filter,
          .span = condition->span(),
          .conditions = {placed},
          .mentioned = placed->variables};
}

Part Splitter::bind(Term target, const Expr *value) {
  return {.kind = Part::Bind,
          .conditions = {value},
          .target = target,
          .possible = VarSet(target),
          .mentioned = value->variables | VarSet(target)};
}

const Pattern *Splitter::inGraph(const Part &part) {
  return part.graph ? algebra.graph(part.graph, part.pattern) : part.pattern;
}

/// An EXISTS that leaves its GRAPH has to take the name with it.
const Expr *Splitter::inGraph(const Expr *expression, Term graph) {
  if (!graph || !expression->traits.exists)
    return expression;
  if (expression->pattern)
    return algebra.exists(algebra.graph(graph, expression->pattern), expression);
  SmallVector<const Expr *> arguments;
  for (const Expr *argument : expression->arguments)
    arguments.push_back(inGraph(argument, graph));
  return algebra.withArguments(expression, arguments);
}

PartList Splitter::required(const Part &optional) {
  PartList parts = split(optional.pattern, optional.graph);
  for (const Expr *condition : conjunctsOf(optional.conditions))
    parts.push_back(filter(condition));
  return parts;
}

const Pattern *Splitter::assemble(ArrayRef<Part> parts) {
  const Pattern *whole = algebra.bgp({});
  for (const Part &part : parts) {
    switch (part.kind) {
    case Part::Triple:
    case Part::Group: whole = algebra.join(whole, inGraph(part)); break;
    case Part::Filter: whole = algebra.filter(whole, part.conditions); break;
    case Part::Bind: whole = algebra.extend(whole, part.target, part.conditions[0]); break;
    case Part::Optional: whole = algebra.leftJoin(whole, inGraph(part), part.conditions); break;
    case Part::Minus: whole = algebra.minus(whole, inGraph(part)); break;
    }
  }
  return whole;
}

PartList followedBy(ArrayRef<Part> first, ArrayRef<Part> second) {
  PartList parts = first.vec();
  llvm::append_range(parts, second);
  return parts;
}

VarSet possibleIn(ArrayRef<Part> parts) {
  VarSet variables;
  for (const Part &part : parts)
    variables |= part.possible;
  return variables;
}

} // namespace sparql_tidy::why
