#include "lint/Linter.h"

namespace sparql_tidy::lint {

namespace {

/// Patterns of one group that are linked by their variables.
struct Component {
  VarSet variables;
  /// Of its first triple; empty if it has none.
  Span place;
  /// It is tied to a named thing, to listed values or to the patterns round the group.
  bool isAnchored = false;
};

/// Whether the object is a string with a hole in it.
bool isOpenLiteral(const TriplePattern &triple) {
  return triple.object->isUnknown() && triple.nodes[2]->kind == syntax::Kind::Literal;
}

class Components {
public:
  void gather(const Pattern *pattern) {
    switch (pattern->kind) {
    case Pattern::Bgp:
      for (const TriplePattern &triple : pattern->triples)
        add({triple.variables(), triple.span(),
             !triple.subject->isVariable() || triple.magic || triple.object->isLiteral() ||
                 isOpenLiteral(triple)});
      if (pattern->traits.barrier)
        add({.variables = pattern->possible, .isAnchored = true});
      return;
    case Pattern::Join:
      gather(pattern->left());
      gather(pattern->right());
      return;
    case Pattern::Filter:
    case Pattern::LeftJoin:
    case Pattern::Minus:
    case Pattern::Extend:
      gather(pattern->left());
      for (const Expr *expression : pattern->conditions) {
        if (pattern->term)
          add({.variables = expression->variables | VarSet(pattern->term),
               .isAnchored = expression->variables.empty()});
        else
          add({expression->variables});
      }
      if (pattern->children.size() == 2)
        add({pattern->right()->mentioned | variablesOf(pattern->conditions)});
      return;
    case Pattern::Service:
      add({.variables = pattern->child()->mentioned |
                        (pattern->term->isUnknown() ? pattern->possible : VarSet()),
           .isAnchored = true});
      return;
    default: add({.variables = pattern->mentioned, .isAnchored = pattern->kind != Pattern::Union});
    }
  }

  void add(Component added) {
    if (added.variables.empty())
      return;
    llvm::erase_if(all, [&](const Component &known) {
      if (!known.variables.intersects(added.variables))
        return false;
      added.variables |= known.variables;
      added.isAnchored |= known.isAnchored;
      if (!known.place.empty() && (added.place.empty() || known.place < added.place))
        added.place = known.place;
      return true;
    });
    all.push_back(std::move(added));
  }

  SmallVector<Component, 4> all;
};

bool isWholeGroup(const Site &site) {
  if (!site.parent || site.isExistsBody)
    return site.parent != nullptr;
  Pattern::Kind parent = site.parentPattern()->kind;
  bool continues = parent == Pattern::LeftJoin || parent == Pattern::Minus ||
                   parent == Pattern::Filter || parent == Pattern::Extend;
  return parent != Pattern::Join && !(continues && site.index == 0);
}

/// A filter outside the group links its patterns as well as one inside does.
void addOuterConditions(const Site &site, Components &components) {
  VarSet visible = site.pattern->possible;
  for (const Site *at = &site; at->parent; at = at->parent) {
    const Pattern *outer = at->parentPattern();
    if (outer->kind == Pattern::Minus && at->index == 1)
      return;
    if (outer->selection)
      visible = visible & outer->possible;
    for (const Expr *condition : outer->conditions) {
      VarSet linked = condition->variables & visible;
      if (outer->kind == Pattern::Extend && !linked.empty()) {
        linked.insert(outer->term);
        visible.insert(outer->term);
      }
      components.add({linked});
    }
  }
}

} // namespace

void checkCartesianProduct(Linter &linter) {
  constexpr size_t MostVariables = 500;
  for (const Site &site : linter.sites) {
    // Where only existence counts, independent tests are cheap and may be meant.
    if (!isWholeGroup(site) || site.inExists || site.inService ||
        linter.operation.form == Operation::Ask || site.pattern->possible.size() > MostVariables)
      continue;
    Components components;
    components.gather(site.pattern);
    if (components.all.size() < 2)
      continue;
    components.add({surroundingVariables(site) | linter.operation.given});
    if (site.isChildOf(Pattern::LeftJoin))
      components.add({variablesOf(site.parentPattern()->conditions)});
    addOuterConditions(site, components);
    llvm::erase_if(components.all, [](const Component &component) {
      return component.isAnchored || component.place.empty();
    });
    if (components.all.size() < 2)
      continue;
    llvm::stable_sort(components.all,
                      [](const Component &a, const Component &b) { return a.place < b.place; });
    if (!linter.isExplained(components.all[1].place))
      linter
          .report(components.all[1].place, "no variable links this pattern with an earlier one, so "
                                           "each of its matches is paired with each of that one's")
          .note(components.all[0].place, "this is the other")
          .advise("check the names of the variables; for two separate lists, use UNION");
  }
}

} // namespace sparql_tidy::lint
