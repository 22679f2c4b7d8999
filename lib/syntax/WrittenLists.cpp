#include "syntax/WrittenLists.h"

namespace sparql_tidy::syntax {

static bool isFirstOnLine(const Tree &tree, uint32_t token) {
  return tree.gapBefore(token).in(tree.text).find_first_of("\r\n") != StringRef::npos;
}

static SmallVector<const Node *> listItems(const Tree &tree, const Node *node) {
  SmallVector<const Node *> items;
  auto addThoseAfter = [&](ArrayRef<Tok> separators) {
    for (const Node *child : node->children)
      if (child->firstToken > node->firstToken &&
          llvm::is_contained(separators, tree.tokens[child->firstToken - 1].kind))
        items.push_back(child);
  };
  switch (node->kind) {
  case Kind::Projection:
  case Kind::GroupBy:
  case Kind::Having:
  case Kind::OrderBy:
  case Kind::Collection: llvm::append_range(items, node->children); break;
  case Kind::Values: llvm::append_range(items, node->children.drop_front()); break;
  case Kind::Property:
    llvm::append_range(items, node->children.drop_front().take_front());
    addThoseAfter({Tok::Comma});
    break;
  case Kind::Call:
  case Kind::IriCall:
    if (node->function == Function::And || node->function == Function::Or)
      llvm::append_range(items, node->children);
    else
      addThoseAfter({Tok::LeftParen, Tok::Comma});
    break;
  default: break;
  }
  return items;
}

WrittenLists::WrittenLists(const Tree &tree) {
  // The separator may end the line above, or start this one.
  auto startsLine = [&](const Node *item) {
    uint32_t token = item->firstToken;
    return isFirstOnLine(tree, token) ||
           (llvm::is_contained({Tok::Comma, Tok::And, Tok::Or}, tree.tokens[token - 1].kind) &&
            isFirstOnLine(tree, token - 1));
  };
  walk(tree.root, [&](const Node *list) {
    SmallVector<const Node *> items = listItems(tree, list);
    if (items.empty() || !llvm::all_of(llvm::drop_begin(items), startsLine))
      return;
    bool opensLine = isFirstOnLine(tree, items[0]->firstToken);
    if (items.size() == 1 && !(list->kind == Kind::Values && opensLine))
      return;
    tall_.insert(list);
    for (const Node *holder = list; holder && holders_.insert(holder).second;)
      holder = holder->parent;
    // Rows and operands get their lines as those of a long table or condition do.
    if (list->kind == Kind::Values || list->function == Function::And ||
        list->function == Function::Or)
      return;
    owners_.insert(items.begin() + (opensLine ? 0 : 1), items.end());
    if (opensLine && items.back()->endToken < list->endToken &&
        isFirstOnLine(tree, list->endToken - 1))
      closers_.insert(list);
  });
}

} // namespace sparql_tidy::syntax
