#include "lint/SchemaFacts.h"

namespace sparql_tidy::lint {

std::vector<TermUse> termUses(const Linter &linter) {
  std::vector<TermUse> uses;
  auto add = [&](const TriplePattern &triple) {
    if (triple.magic || !triple.nodes[1] || triple.nodes[1] == triple.nodes[0])
      return;
    if (triple.predicate && triple.predicate->isIri())
      uses.push_back({triple.predicate, triple.nodes[1]->span, false});
    if (triple.predicate && triple.predicate->is(RdfNamespace, "type") && triple.object->isIri())
      uses.push_back({triple.object, triple.nodes[2]->span, true});
    if (!triple.path)
      return;
    // The links of a path are in the order of its IRIs.
    SmallVector<const Path *> pending{triple.path};
    walk(triple.nodes[1], [&](const syntax::Node *node) {
      while (node->kind == syntax::Kind::Iri && !pending.empty()) {
        const Path *next = pending.pop_back_val();
        llvm::append_range(pending, llvm::reverse(next->parts));
        if (next->iri)
          return uses.push_back({next->iri, node->span, false});
      }
    });
  };
  for (const Site &site : linter.sites)
    if (!site.inService)
      llvm::for_each(site.pattern->triples, add);
  for (const auto *quads : {&linter.operation.inserted, &linter.operation.deleted})
    for (const TemplateQuad &quad : *quads)
      add(quad.triple);
  return uses;
}

static void addRequired(const Pattern *pattern, std::vector<const TriplePattern *> &found) {
  llvm::append_range(found, llvm::make_pointer_range(pattern->triples));
  if (pattern->kind == Pattern::Join)
    addRequired(pattern->right(), found);
  if (llvm::is_contained(
          {Pattern::Join, Pattern::LeftJoin, Pattern::Minus, Pattern::Filter, Pattern::Extend},
          pattern->kind))
    addRequired(pattern->left(), found);
}

std::vector<const TriplePattern *> triplesInForce(const Site &site) {
  constexpr size_t MostTriples = 100;
  std::vector<const TriplePattern *> found;
  if (site.inService || site.pattern->triples.empty() || site.pattern->traits.barrier)
    return found;
  // What an OPTIONAL or a MINUS does not share with its left side is its own.
  VarSet apart;
  for (const Site *at = &site; at->parent && !at->isExistsBody && !at->isChildOf(Pattern::Select) &&
                               !at->isChildOf(Pattern::Graph) && found.size() < MostTriples;
       at = at->parent) {
    bool isGuarded = at->isChildOf(Pattern::LeftJoin) || at->isChildOf(Pattern::Minus);
    if (at->index != 1 || (!isGuarded && !at->isChildOf(Pattern::Join)))
      continue;
    std::vector<const TriplePattern *> required;
    addRequired(at->parentPattern()->left(), required);
    llvm::copy_if(required, std::back_inserter(found), [&](const TriplePattern *triple) {
      return !triple->variables().intersects(apart);
    });
    if (isGuarded)
      apart |= at->pattern->possible - at->parentPattern()->left()->certain;
  }
  addRequired(site.pattern, found);
  llvm::erase_if(found, [](const TriplePattern *triple) {
    return triple->magic || !triple->predicate || !triple->predicate->isIri();
  });
  if (found.size() > MostTriples)
    found.clear();
  return found;
}

void forEachKnownProperty(const Linter &linter,
                          function_ref<void(const TriplePattern &, const schema::TermInfo &,
                                            ArrayRef<const TriplePattern *> inForce)>
                              visit) {
  for (const Site &site : linter.sites) {
    std::vector<const TriplePattern *> inForce = triplesInForce(site);
    for (const TriplePattern &triple : site.pattern->triples)
      if (const schema::TermInfo *info = llvm::is_contained(inForce, &triple)
                                             ? linter.schema->find(triple.predicate->text)
                                             : nullptr)
        visit(triple, *info, inForce);
  }
}

SmallVector<Term, 8> statedClasses(Term node, ArrayRef<const TriplePattern *> triples,
                                   const schema::Schema &schema) {
  SmallVector<Term, 8> found;
  for (const TriplePattern *triple : triples)
    if (triple->subject == node && triple->predicate->is(RdfNamespace, "type") &&
        triple->object->isIri())
      found.append(schema.ancestorsOf(triple->object));
  return found;
}

} // namespace sparql_tidy::lint
