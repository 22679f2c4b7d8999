// The rows after each step of a query that has answers.
#include "analysis/Correlation.h"
#include "jobs/why/Inquiry.h"
#include "jobs/why/Subsets.h"
#include "support/Text.h"

namespace sparql_tidy::why {

/// The order of the text, but a part waits until its variables are bound and it is connected.
static std::vector<size_t> countingOrder(ArrayRef<Part> parts, const Subsets &subsets) {
  std::vector<size_t> pending, order;
  for (size_t index = 0; index < parts.size(); ++index)
    pending.push_back(index);
  llvm::stable_sort(pending, [&](size_t a, size_t b) { return parts[a].span < parts[b].span; });
  Subset chosen = subsets.none();
  VarSet bound;
  auto isReady = [&](size_t index) {
    Subset more = chosen;
    more.set(index);
    return subsets.meaningful(more).test(index);
  };
  while (!pending.empty()) {
    auto next = llvm::find_if(pending, [&](size_t index) {
      const Part &part = parts[index];
      return (bound.empty() || part.mentioned.empty() || part.mentioned.intersects(bound)) &&
             isReady(index);
    });
    if (next == pending.end())
      next = llvm::min_element(pending);
    chosen.set(*next);
    bound |= parts[*next].possible;
    order.push_back(*next);
    pending.erase(next);
  }
  return order;
}

/// The pieces are counted apart and multiplied.
static ProbeResult countOf(Inquiry &inquiry, const Subsets &subsets, const Subset &subset) {
  ProbeResult product{.count = 1};
  for (const Subset &piece : subsets.components(subset)) {
    ProbeResult result = inquiry.count(subsets.partsOf(piece));
    product.count = llvm::SaturatingMultiply(product.count, result.count);
    product.isCut |= result.isCut || product.count == UINT64_MAX;
  }
  return product;
}

static std::string variablesList(Inquiry &inquiry, const VarSet &variables) {
  std::vector<std::string> names;
  for (Term variable : variables.in(inquiry.algebra.terms))
    if (!inquiry.splitter.isMadeUp(variable) && !variable->isAnonymous())
      names.push_back(inquiry.show(variable));
  return listed(names);
}

static void explainIdle(Inquiry &inquiry, const Part &part, ArrayRef<Part> before);

/// Explains why `parts` are empty, or else what is idle among those from `first` on.
static void explainNested(Inquiry &inquiry, ArrayRef<Part> parts, size_t first,
                          const std::string &lead) {
  if (explainEmpty(inquiry, parts, {NeverMatchesRule, lead}))
    return;
  for (size_t index = first; index < parts.size(); ++index)
    explainIdle(inquiry, parts[index], parts.take_front(index));
}

/// Finds an OPTIONAL or a branch that never matches, and a BIND that never binds.
static void explainIdle(Inquiry &inquiry, const Part &part, ArrayRef<Part> before) {
  if (part.kind == Part::Triple || inquiry.isOver())
    return;
  Subsets subsets(before);
  PartList context = subsets.partsNear(part, subsets.all());
  auto lookInto = [&](const Pattern *inner, Term graph, const std::string &lead) {
    PartList parts = inContext(inquiry, context, inner, graph);
    explainNested(inquiry, parts, parts.size() - inquiry.splitter.split(inner, graph).size(), lead);
  };
  if (part.kind == Part::Optional) {
    std::string names = variablesList(inquiry, part.possible - possibleIn(before));
    std::string lead =
        names.empty() ? "the OPTIONAL never matches: " : "the OPTIONAL never binds " + names + ": ";
    if (isJoinLike(part.pattern, possibleIn(context)))
      explainNested(inquiry, followedBy(context, inquiry.splitter.required(part)), context.size(),
                    lead);
    else
      lookInto(part.pattern, part.graph, lead);
  } else if (part.kind == Part::Bind) {
    Algebra &algebra = inquiry.algebra;
    Part isBound =
        inquiry.splitter.filter(algebra.call(Function::Bound, algebra.leaf(part.target)));
    if (inquiry.isEmpty(followedBy(context, {part, isBound})))
      inquiry.report({NeverBoundRule,
                      Severity::Warning,
                      part.span,
                      inquiry.show(part.target) + " stays unbound: its value is always an error",
                      {},
                      whatIsThere(inquiry, part, context)});
  } else if (part.kind == Part::Group && part.isJoined()) {
    const Pattern *pattern = part.pattern;
    if (pattern->kind == Pattern::Union)
      for (const Pattern *branch : pattern->children)
        lookInto(branch, part.graph, "a branch of the UNION adds no row: ");
    else if (pattern->kind == Pattern::Select)
      explainNested(inquiry, partsOfWhere(inquiry, pattern, part.graph), 0,
                    "the subquery matches nothing: ");
    else if (pattern->kind == Pattern::Graph)
      lookInto(pattern->child(), pattern->term, "the GRAPH matches nothing: ");
    else if (pattern->kind != Pattern::Values)
      lookInto(pattern, part.graph, "the group matches nothing: ");
  }
}

static std::string changeText(const ProbeResult &before, const ProbeResult &after) {
  if (before.isCut || after.isCut || before.count == 0)
    return {};
  if (after.count == before.count)
    return ", as before";
  std::string text =
      (after.count < before.count ? ", down from " : ", up from ") + rowsText(before);
  double factor = static_cast<double>(after.count) / static_cast<double>(before.count);
  constexpr double Notable = 1.5;
  return factor < Notable ? text : text + " (" + roundFigure(factor) + " times as many)";
}

/// In how many of the rows after an OPTIONAL or a BIND it has bound nothing.
static std::string unboundText(Inquiry &inquiry, ArrayRef<Part> parts, const Part &part,
                               const VarSet &earlier) {
  if (part.kind != Part::Optional && part.kind != Part::Bind)
    return {};
  VarSet own = (part.pattern ? part.pattern->certain : part.possible) - earlier;
  if (own.empty())
    return {};
  Algebra &algebra = inquiry.algebra;
  const Expr *isBound = algebra.call(Function::Bound, algebra.leaf(own.in(algebra.terms)[0]));
  PartList unbound =
      followedBy(parts, inquiry.splitter.filter(algebra.call(Function::Not, isBound)));
  Subsets subsets(unbound);
  ProbeResult result = countOf(inquiry, subsets, subsets.all());
  if (result.count == 0)
    return {};
  return "; " + variablesList(inquiry, own) + " unbound in " + rowsText(result);
}

static void explainColumns(Inquiry &inquiry, const Pattern *select, const VarSet &bound) {
  VarSet known = bound;
  if (select->selection->values)
    known |= select->selection->values->possible;
  for (const Assignment &key : select->selection->keys)
    if (key.variable)
      known.insert(key.variable);
  for (const Assignment &column : select->selection->columns)
    if (!column.expression && column.syntax && !known.contains(column.variable))
      inquiry.report({NeverBoundRule, Severity::Warning, column.syntax->span,
                      inquiry.show(column.variable) + " stays unbound: nothing binds it"});
}

static void countSteps(Inquiry &inquiry, const Pattern *select, ArrayRef<Part> parts) {
  Subsets subsets(parts);
  Subset chosen = subsets.none();
  ProbeResult before = ProbeResult::notKnown();
  size_t number = 0;
  auto reportStep = [&](Span span, const ProbeResult &after, const std::string &remark) {
    inquiry.report({RowsRule, Severity::Info, span,
                    "step " + std::to_string(++number) + ": " + rowsText(after) +
                        changeText(before, after) + remark});
    before = after;
  };
  for (size_t index : countingOrder(parts, subsets)) {
    if (inquiry.isOver())
      return inquiry.report({NotKnownRule, Severity::Info, parts[index].span,
                             "the steps from here on are not counted: no probe is left"});
    VarSet earlier = possibleIn(subsets.partsOf(chosen));
    chosen.set(index);
    ProbeResult after = countOf(inquiry, subsets, chosen);
    reportStep(parts[index].span, after,
               unboundText(inquiry, subsets.partsOf(chosen), parts[index], earlier));
  }
  const Selection &selection = *select->selection;
  const syntax::Node *head =
      select->syntax ? select->syntax->child(syntax::Kind::Projection) : nullptr;
  if (head && (selection.grouped || selection.distinct || selection.isSliced()))
    reportStep(head->span, inquiry.count(inquiry.splitter.group(select)), "; this is the result");
}

void explainSteps(Inquiry &inquiry, const Pattern *select) {
  PartList parts = partsOfWhere(inquiry, select);
  // What never matches is looked for while there are probes left, and is shown last.
  for (auto [index, part] : llvm::enumerate(parts))
    explainIdle(inquiry, part, ArrayRef(parts).take_front(index));
  explainColumns(inquiry, select, possibleIn(parts));
  countSteps(inquiry, select, parts);
  std::ranges::stable_partition(inquiry.inquest.findings,
                                [](const Diagnostic &finding) { return finding.rule == RowsRule; });
}

} // namespace sparql_tidy::why
