#include "analysis/Occurrences.h"

namespace sparql_tidy {

static Span placeInTriples(Term variable, ArrayRef<TriplePattern> triples) {
  for (const TriplePattern &triple : triples)
    for (auto [term, node] : llvm::zip(triple.terms(), triple.nodes)) {
      bool found = false;
      if (term && node)
        forEachVariable(term, [&](Term inside) { found |= inside == variable; });
      if (found)
        return node->span;
    }
  return {};
}

Span bindingPlace(Term variable, const Pattern *pattern) {
  if (!pattern->possible.contains(variable))
    return {};
  if (pattern->kind == Pattern::Bgp)
    return placeInTriples(variable, pattern->triples);
  const syntax::Node *clause = pattern->syntax;
  if (clause && pattern->term == variable)
    return clause->children[clause->kind == syntax::Kind::Bind ? 1 : 0]->span;
  if (clause && pattern->kind == Pattern::Values) {
    ArrayRef<Term> names = pattern->table.variables;
    return clause->children[0]->children[llvm::find(names, variable) - names.begin()]->span;
  }
  if (pattern->selection)
    for (const Assignment &column : pattern->selection->columns)
      if (column.variable == variable && column.syntax)
        return column.syntax->span;
  for (const Pattern *child : pattern->children)
    if (Span place = bindingPlace(variable, child); !place.empty())
      return place;
  return pattern->span();
}

Span readingPlace(Term variable, Conditions conditions) {
  for (const Expr *expression : conditions) {
    if (!expression->variables.contains(variable))
      continue;
    if (expression->kind == Expr::Variable)
      return expression->span();
    return expression->pattern ? anyPlace(variable, expression->pattern)
                               : readingPlace(variable, expression->arguments);
  }
  return {};
}

Span anyPlace(Term variable, const Pattern *pattern) {
  if (pattern->possible.contains(variable))
    return bindingPlace(variable, pattern);
  for (const Pattern *child : pattern->children)
    if (child->mentioned.contains(variable))
      return anyPlace(variable, child);
  return readingPlace(variable, pattern->conditions);
}

const Pattern *optionalBinding(Term variable, const Pattern *pattern) {
  if (!pattern->possible.contains(variable) || pattern->kind == Pattern::Service)
    return nullptr;
  if (const Pattern *first = pattern->children.empty() ? nullptr : pattern->left())
    if (const Pattern *found = optionalBinding(variable, first))
      return found;
  if (pattern->kind == Pattern::LeftJoin && pattern->right()->possible.contains(variable) &&
      !(pattern->left()->traits.barrier ? pattern->left()->possible : pattern->left()->certain)
           .contains(variable))
    return pattern;
  if (pattern->kind == Pattern::Join || pattern->kind == Pattern::Union)
    for (const Pattern *child : pattern->children.drop_front())
      if (const Pattern *found = optionalBinding(variable, child))
        return found;
  return nullptr;
}

Span keywordOf(const Pattern *pattern, const syntax::Tree &tree) {
  return pattern->syntax ? tree.tokens[pattern->syntax->firstToken].span : pattern->span();
}

} // namespace sparql_tidy
