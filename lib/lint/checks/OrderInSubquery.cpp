#include "lint/Clauses.h"
#include "lint/LabelServices.h"

namespace sparql_tidy::lint {

/// GROUP_CONCAT and SAMPLE follow the order of the rows on most engines, and SPARQL has no other
/// way to steer them.
static bool feedsOrderedAggregate(const Site &subquery) {
  bool found = false;
  for (const Site *above = enclosingSelect(subquery); above; above = enclosingSelect(*above))
    found |= hasExpression(above->pattern, [&](const Expr *part) {
      return part->is(Function::GroupConcat) || part->is(Function::Sample) ||
             (part->is(Function::Extension) && part->traits.impure &&
              above->pattern->selection->grouped);
    });
  return found;
}

/// Whether the rows go on to the enclosing query one by one, without a join that may shuffle them.
static bool isPassedOn(const Site &subquery) {
  for (const Site *at = &subquery; !at->parentPattern()->selection; at = at->parent) {
    const Pattern *above = at->parentPattern();
    bool addsLabels =
        above->kind == Pattern::Join && isLabelService(above->children[1 - at->index]);
    // The branches of a UNION come one after the other, but a LIMIT would favour the first.
    bool appends =
        above->kind == Pattern::Union && !enclosingSelect(*at)->pattern->selection->isSliced();
    if (!addsLabels && !appends && above->children.size() > 1)
      return false;
  }
  return true;
}

/// Whether a comment stands on a line of its own before `token`.
static bool hasCommentAbove(uint32_t token, const syntax::Tree &tree) {
  return tree.gapBefore(token).in(tree.text).split('\n').second.contains('#');
}

/// Whether the clause can go without taking a comment with it, or leaving one behind.
static bool hasNoComment(const syntax::Node *clause, const syntax::Tree &tree) {
  if (hasCommentAbove(clause->firstToken, tree) ||
      tree.gapBefore(clause->endToken).in(tree.text).split('\n').first.contains('#'))
    return false;
  for (uint32_t token = clause->firstToken + 1; token < clause->endToken; ++token)
    if (tree.gapBefore(token).in(tree.text).contains('#'))
      return false;
  return true;
}

static TextEdit removalOf(const syntax::Node *clause, const syntax::Tree &tree) {
  Span gap = tree.gapBefore(clause->firstToken);
  if (gap.in(tree.text).contains('\n'))
    return deletion(tree.text, clause->span);
  return {{gap.begin, clause->span.end}, ""};
}

/// Moves `clause` in front of the LIMIT or OFFSET of `outer`, if its keys mean the same there.
static std::optional<Fix> moveOutwards(const syntax::Node *clause, const Pattern *inner,
                                       const Pattern *outer, const syntax::Tree &tree) {
  for (const OrderKey &key : inner->selection->order)
    if (key.expression->traits.aggregate || !key.expression->variables.isSubsetOf(inner->possible))
      return std::nullopt;
  const auto *slice = llvm::find_if(outer->syntax->children, [](const syntax::Node *node) {
    return node->kind == syntax::Kind::Limit || node->kind == syntax::Kind::Offset;
  });
  if (slice == outer->syntax->children.end() || hasCommentAbove((*slice)->firstToken, tree))
    return std::nullopt;
  uint32_t begin = (*slice)->span.begin;
  StringRef gap = tree.gapBefore((*slice)->firstToken).in(tree.text);
  size_t lineBreak = gap.rfind('\n');
  StringRef separator = " ";
  if (lineBreak != StringRef::npos)
    separator = gap.substr(gap.take_front(lineBreak).ends_with("\r") ? lineBreak - 1 : lineBreak);
  return Fix{"move the ORDER BY to the enclosing query",
             {removalOf(clause, tree), {{begin, begin}, (tree.textOf(clause) + separator).str()}}};
}

static void checkSortedSubquery(const Site &site, Linter &linter) {
  const syntax::Node *clause = site.pattern->syntax->child(syntax::Kind::OrderBy);
  const Pattern *outer = enclosingSelect(site)->pattern;
  const Selection &around = *outer->selection;
  bool isOverridden = !around.order.empty() || around.grouped;
  if (!clause || (!isOverridden && isPassedOn(site)))
    return;
  bool isMovable = hasNoComment(clause, linter.tree);
  if (!isOverridden && around.isSliced()) {
    Diagnostic &finding = linter.report(
        clause->span, "the order of a subquery is lost outside it, so the enclosing query keeps "
                      "arbitrary rows, and not the first by this ORDER BY");
    finding.advise("sort in the query that has the LIMIT or OFFSET");
    if (isMovable)
      finding.fix = moveOutwards(clause, site.pattern, outer, linter.tree);
    return;
  }
  Diagnostic &finding = linter.report(
      clause->span, isOverridden
                        ? "this ORDER BY only costs time: the subquery has no LIMIT, and its rows "
                          "are sorted or grouped again"
                        : "the order of a subquery is lost outside it, so the answers need not "
                          "follow this ORDER BY");
  finding.severity = std::min(finding.severity, Severity::Info);
  if (!isOverridden)
    finding.advise("sort in the outermost query");
  else if (isMovable)
    finding.fix = textFix("remove the ORDER BY", removalOf(clause, linter.tree), Safety::Unsafe);
}

void checkOrderInSubquery(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Selection *selection = site.pattern->selection;
    if (!site.parent || !selection || selection->order.empty() || selection->isSliced() ||
        linter.hasHole(syntax::HoleRole::Modifiers))
      continue;
    // A named subquery has a site for each INCLUDE, and any of them may need the order.
    if (llvm::none_of(linter.sites, [&](const Site &use) {
          return use.pattern->selection == selection && feedsOrderedAggregate(use);
        }))
      checkSortedSubquery(site, linter);
  }
}

} // namespace sparql_tidy::lint
