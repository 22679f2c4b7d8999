#include "analysis/PatternTree.h"

namespace sparql_tidy {

static PatternTree treeOf(const Pattern *pattern);

/// What reads only the root's variables joins the root's label; anything else keeps its turn.
static PatternTree &holderFor(const VarSet &optionalReads, PatternTree &tree) {
  if (optionalReads.empty())
    return tree;
  tree.children.emplace_back().special = true;
  return tree.children.back();
}

static void addTo(PatternTree &tree, const Pattern *pattern) {
  switch (pattern->kind) {
  case Pattern::Bgp:
    llvm::append_range(tree.triples, pattern->triples);
    for (const TriplePattern &triple : pattern->triples)
      tree.variables |= triple.variables();
    return;
  case Pattern::Join: addTo(tree, pattern->left()); return addTo(tree, pattern->right());
  case Pattern::LeftJoin:
    addTo(tree, pattern->left());
    tree.children.push_back(treeOf(pattern->right()));
    tree.children.back().optional = pattern;
    return llvm::append_range(tree.children.back().conditions, pattern->conditions);
  case Pattern::Filter:
    addTo(tree, pattern->child());
    for (const Expr *condition : pattern->conditions)
      holderFor((condition->variables & pattern->possible) - tree.variables, tree)
          .conditions.push_back(condition);
    return;
  case Pattern::Extend:
  case Pattern::Minus: {
    addTo(tree, pattern->left());
    VarSet read = pattern->term ? variablesOf(pattern->conditions) : pattern->right()->possible;
    PatternTree &holder = holderFor((read & pattern->left()->possible) - tree.variables, tree);
    holder.leaves.push_back(pattern);
    if (pattern->term)
      holder.variables.insert(pattern->term);
    return;
  }
  default: tree.leaves.push_back(pattern); tree.variables |= pattern->possible;
  }
}

static PatternTree treeOf(const Pattern *pattern) {
  PatternTree tree;
  addTo(tree, pattern);
  return tree;
}

std::vector<PatternTree> patternForest(const Pattern *pattern) {
  std::vector<PatternTree> forest;
  if (pattern->kind != Pattern::Union)
    forest.push_back(treeOf(pattern));
  else
    for (const Pattern *branch : pattern->children)
      llvm::move(patternForest(branch), std::back_inserter(forest));
  return forest;
}

} // namespace sparql_tidy
