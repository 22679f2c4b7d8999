#include "verify/NormalForm.h"

#include "algebra/Bindings.h"
#include "algebra/Equality.h"
#include "analysis/EarlyLimit.h"
#include "catalog/Departure.h"
#include "support/Bags.h"

namespace sparql_tidy::verify {
namespace {

struct JoinParts {
  explicit JoinParts(const Pattern *pattern) {
    VarSet seen;
    for (const Pattern *operand : joinOperands(pattern)) {
      if (operand->kind != Pattern::Bgp)
        others.push_back(operand);
      llvm::append_range(triples, operand->triples);
      VarSet blanks = anonymousVariables(operand->triples);
      blanksClash |= blanks.intersects(seen);
      seen |= blanks;
    }
  }

  SmallVector<TriplePattern> triples;
  SmallVector<const Pattern *> others;
  bool blanksClash = false;
};

using Branches = SmallVector<const Pattern *>;

class Distributor {
public:
  Distributor(size_t most, Algebra &algebra, Departures departures)
      : most_(most), algebra_(algebra), departures_(departures) {}

  Branches split(const Pattern *pattern) {
    if (!pattern->traits.isPure() || pattern->traits.arbitrary)
      return {pattern};
    Branches found;
    switch (pattern->kind) {
    case Pattern::Bgp: found = splitPaths(pattern); break;
    case Pattern::Union:
      for (const Pattern *branch : pattern->children)
        found.append(split(branch));
      break;
    case Pattern::Join: {
      Branches left = split(pattern->left());
      Branches right = split(pattern->right());
      if (uint64_t{left.size()} * right.size() > most_)
        return {pattern};
      for (const Pattern *a : left)
        for (const Pattern *b : right)
          found.push_back(algebra_.withChildren(pattern, {a, b}));
      break;
    }
    case Pattern::Values: return {pattern};
    case Pattern::Select:
      if (pattern->selection->distinct || pattern->selection->grouped ||
          !pattern->selection->order.empty())
        return {pattern};
      [[fallthrough]];
    default:
      for (const Pattern *branch : split(pattern->left()))
        found.push_back(algebra_.withChild(pattern, 0, branch));
    }
    return found.size() > most_ ? Branches{pattern} : found;
  }

private:
  SmallVector<const Path *> alternatives(const Path *path) {
    SmallVector<const Path *> found;
    if (path->kind == Path::Alternative) {
      for (const Path *part : path->parts)
        found.append(alternatives(part));
      return found;
    }
    if (path->kind == Path::Sequence || path->kind == Path::Inverse)
      for (auto [index, part] : llvm::enumerate(path->parts)) {
        SmallVector<const Path *> parts(path->parts);
        for (const Path *option : alternatives(part)) {
          parts[index] = option;
          found.push_back(algebra_.path(path->kind, parts));
        }
        if (found.size() > 1)
          return found;
        found.clear();
      }
    return {path};
  }

  Branches splitPaths(const Pattern *bgp) {
    if (departures_.has(Departure::MiscountsPaths))
      return {bgp};
    for (auto [index, triple] : llvm::enumerate(bgp->triples)) {
      SmallVector<const Path *> options =
          triple.path ? alternatives(triple.path) : SmallVector<const Path *>();
      if (options.size() < 2)
        continue;
      Branches found;
      SmallVector<TriplePattern> triples(bgp->triples);
      for (const Path *option : options) {
        if (++pathSplits_ > 4 * most_)
          return {bgp};
        triples[index].path = option;
        found.append(splitPaths(algebra_.bgp(triples)));
      }
      return found;
    }
    return {bgp};
  }

  size_t most_;
  size_t pathSplits_ = 0;
  Algebra &algebra_;
  Departures departures_;
};

} // namespace

bool equalUpToOrder(const Pattern *a, const Pattern *b) {
  if (a == b || a->traits.barrier || b->traits.barrier)
    return samePattern(a, b);
  if (!(a->possible == b->possible))
    return false;
  if (a->kind <= Pattern::Join || b->kind <= Pattern::Join) {
    JoinParts x(a);
    JoinParts y(b);
    return !x.blanksClash && !y.blanksClash && sameBags(x.triples, y.triples, sameTriple) &&
           sameBags(x.others, y.others, equalUpToOrder);
  }
  if (a->kind == Pattern::Union && b->kind == Pattern::Union)
    return sameBags(a->children, b->children, equalUpToOrder);
  return sameOperation(a, b) &&
         std::equal(a->children.begin(), a->children.end(), b->children.begin(), equalUpToOrder);
}

bool onlyLimitsEarlier(const Pattern *before, const Pattern *after) {
  const Pattern *part = partThatDecidesLimit(before);
  if (!part || !sameOperation(before, after))
    return false;
  const Selection &outer = *before->selection;
  for (before = before->child(), after = after->child(); before != part;
       before = before->left(), after = after->left())
    if (!sameOperation(before, after) || !samePattern(before->right(), after->right()))
      return false;
  if (!after->selection || !samePattern(after->child(), part) ||
      !(after->possible == part->possible))
    return false;
  Selection expected;
  expected.columns = after->selection->columns;
  expected.order = outer.order;
  expected.limit = rowsWanted(outer);
  return llvm::none_of(expected.columns,
                       [](const Assignment &column) { return column.expression; }) &&
         sameSelection(expected, *after->selection);
}

SmallVector<const Pattern *> unionBranches(const Pattern *pattern, size_t most, Algebra &algebra,
                                           Departures departures) {
  return Distributor(most, algebra, departures).split(pattern);
}

} // namespace sparql_tidy::verify
