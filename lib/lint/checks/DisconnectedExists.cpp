#include "catalog/Departure.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

/// With those that a subquery hides, since engines differ on whether the row reaches them.
static VarSet variablesAnywhereIn(const Pattern *body) {
  VarSet found;
  walk(body, [&](const Pattern *part) {
    found |= part->mentioned;
    return true;
  });
  return found;
}

/// A test that starts from a named thing, or names its graph, asks about that on purpose.
static bool asksAboutConstant(const Pattern *body) {
  bool hasTriple = false;
  bool isAnchored = false;
  walk(body, [&](const Pattern *part) {
    isAnchored |= part->kind == Pattern::Graph && !part->term->isVariable();
    for (const TriplePattern &triple : part->triples) {
      hasTriple = true;
      isAnchored |= !triple.subject->isVariable() || triple.object->isUnknown();
    }
    return true;
  });
  return isAnchored || !hasTriple;
}

/// Inside GRAPH ?g the test is made once for each graph.
static bool isInVariableGraph(const Site &site) {
  for (const Site *above = site.parent; above; above = above->parent)
    if (above->pattern->kind == Pattern::Graph && above->pattern->term->isVariable())
      return true;
  return false;
}

/// Whether `pattern` is one row that the query itself spells out.
static bool isOneWrittenRow(const Pattern *pattern) {
  switch (pattern->kind) {
  case Pattern::Bgp: return pattern->isEmptyGroup();
  case Pattern::Values: return pattern->table.rows == 1;
  case Pattern::Extend:
  case Pattern::Join: return llvm::all_of(pattern->children, isOneWrittenRow);
  default: return false;
  }
}

/// A branch or an OPTIONAL that gives a default row if the data has nothing.
static bool isFallback(const Site &site) {
  const Pattern *tester = site.pattern;
  if (tester->kind == Pattern::LeftJoin)
    return llvm::all_of(tester->children, isOneWrittenRow);
  return site.isChildOf(Pattern::Union) && site.outer.empty() && isOneWrittenRow(tester->child());
}

static void checkExistsOf(const Site &site, const Expr *exists, Linter &linter) {
  const Pattern *tester = site.pattern;
  VarSet row = site.outer;
  for (const Pattern *child : tester->children)
    row |= child->possible;
  VarSet inside = variablesAnywhereIn(exists->pattern);
  if (inside.intersects(row | linter.operation.given) || isInVariableGraph(site))
    return;

  const syntax::Node *node = exists->syntax;
  Span keywords{node->span.begin, linter.tree.tokens[node->children[0]->firstToken - 1].span.end};
  StringRef test = node->marked ? "NOT EXISTS" : "EXISTS";
  if (VarSet outside = inside & surroundingVariables(site); !outside.empty()) {
    if (site.inService || linter.departures.has(Departure::ExpressionSeesOutside))
      return;
    linter
        .report(keywords, "this " + test + " cannot see " +
                              Linter::name(outside.in(linter.terms)[0]) +
                              ", which is bound later or outside these braces, so it has the "
                              "same result for every row")
        .advise("move it to where that variable is bound");
    return;
  }
  // An update is often guarded by a test of the whole data, and so is a pattern that has no rows
  // of its own. Outside a filter the one result is what the author asks for.
  bool isFilter = tester->kind == Pattern::Filter || tester->kind == Pattern::LeftJoin;
  if (!isFilter || row.empty() || isFallback(site) || linter.query.isUpdate() ||
      linter.operation.form == Operation::Ask || asksAboutConstant(exists->pattern))
    return;
  linter
      .report(keywords, "this " + test +
                            " shares no variable with the rows that it tests, so it has the same "
                            "result for all of them")
      .advise("check the names of its variables");
}

void checkDisconnectedExists(Linter &linter) {
  if (!linter.operation.root || !linter.operation.root->traits.exists ||
      linter.hasHole(syntax::HoleRole::Pattern) || linter.hasHole(syntax::HoleRole::Variable) ||
      linter.query.hasUnmodelledSyntax)
    return;
  for (const Site &site : linter.sites)
    for (const Expr *condition : site.pattern->conditions)
      walk(condition, [&](const Expr *part) {
        if (part->kind == Expr::Exists && part->syntax &&
            part->syntax->kind == syntax::Kind::Exists)
          checkExistsOf(site, part, linter);
      });
}

} // namespace sparql_tidy::lint
