// The measures of a pattern tree that, when they are bounded, make evaluation tractable.
#pragma once

#include "analysis/PatternTree.h"

namespace sparql_tidy {

/// Of the hypergraph with an edge for the variables of each triple pattern and leaf.
struct Widths {
  unsigned treewidth = 0;
  /// Otherwise `treewidth` is an upper bound.
  bool isExact = true;
  bool isAcyclic = true;
};

Widths widthsOf(std::vector<VarSet> edges, const TermTable &terms);
Widths widthsOfNode(const PatternTree &node, const TermTable &terms);
/// Of all its nodes together, which bounds those of every subtree.
Widths widthsOfTree(const PatternTree &tree, const TermTable &terms);
/// The most variables that a node shares with its children.
unsigned interfaceWidth(const PatternTree &tree);

} // namespace sparql_tidy
