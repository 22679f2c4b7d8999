// The lists that an author has written one item a line.
#pragma once

#include "syntax/Tree.h"

#include <llvm/ADT/DenseSet.h>

namespace sparql_tidy::syntax {

/// A list is the columns or keys of a query, the rows of VALUES, the objects of a property, a
/// collection, the arguments of a call, or the operands of `&&` or `||`.
class WrittenLists {
public:
  explicit WrittenLists(const Tree &tree);

  /// Whether each item after the first starts a line.
  bool isTall(const Node *list) const { return tall_.contains(list); }
  /// Whether the node, or one below it, is such a list.
  bool holdsTall(const Node *node) const { return holders_.contains(node); }
  /// Whether the node is an item of such a list, and starts a line there.
  bool ownsLine(const Node *item) const { return owners_.contains(item); }
  /// Whether the closing bracket of such a list starts a line, as its first item does.
  bool closesOnOwnLine(const Node *list) const { return closers_.contains(list); }

private:
  llvm::DenseSet<const Node *> tall_, holders_, owners_, closers_;
};

} // namespace sparql_tidy::syntax
