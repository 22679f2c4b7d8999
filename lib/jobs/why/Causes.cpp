// Marks the members of failing sets, and looks inside those that have parts of their own.
#include "analysis/Correlation.h"
#include "jobs/why/FailingSets.h"
#include "support/Text.h"

namespace sparql_tidy::why {

PartList partsOfWhere(Inquiry &inquiry, const Pattern *select, Term graph) {
  PartList parts = inquiry.splitter.split(select->child(), graph);
  if (select->selection->values && !select->selection->grouped)
    parts.push_back(inquiry.splitter.group(select->selection->values));
  return parts;
}

PartList inContext(Inquiry &inquiry, ArrayRef<Part> context, const Pattern *inner, Term graph) {
  bool maySee = isJoinLike(inner, possibleIn(context));
  return followedBy(maySee ? context : ArrayRef<Part>(), inquiry.splitter.split(inner, graph));
}

/// The values that each group has for what `condition` tests.
static std::string groupValues(Inquiry &inquiry, const Pattern *select, Term graph,
                               const Expr *condition) {
  std::vector<std::string> sentences;
  for (const Expr *tested : testedBy(condition)) {
    Assignment column{inquiry.splitter.variable("value"), tested};
    Selection selection;
    selection.grouped = select->selection->grouped;
    selection.keys = select->selection->keys;
    selection.columns = column;
    Part groups = inquiry.splitter.group(inquiry.algebra.select(select->child(), selection), graph);
    if (std::string values = valuesOf(inquiry, groups, column.variable); !values.empty())
      sentences.push_back(inquiry.quote(tested->span()) + " is " + values);
  }
  return llvm::join(sentences, "; ");
}

bool explainModifiers(Inquiry &inquiry, const Pattern *select, Term graph, const Effect &effect) {
  const Selection &written = *select->selection;
  auto mark = [&](Span span, const std::string &message, std::string help = {}) {
    inquiry.report(
        {effect.rule, Severity::Warning, span, effect.lead + message, {}, std::move(help)});
    return true;
  };
  auto clause = [&](syntax::Kind kind) {
    const syntax::Node *node = select->syntax ? select->syntax->child(kind) : nullptr;
    return node ? node->span : select->span();
  };
  if (written.limit == 0)
    return mark(clause(syntax::Kind::Limit), "LIMIT 0 keeps no row");
  Selection selection = written;
  selection.offset = 0;
  selection.limit.reset();
  selection.order = {};
  selection.values = written.grouped ? nullptr : written.values;
  auto rows = [&] {
    return inquiry.splitter.group(inquiry.algebra.select(select->child(), selection), graph);
  };

  SmallVector<const Expr *, 4> conditions = conjunctsOf(written.having);
  if (!conditions.empty() && inquiry.isEmpty(rows())) {
    for (size_t index = conditions.size(); index-- > 0 && conditions.size() > 1;) {
      SmallVector<const Expr *, 4> fewer = conditions;
      fewer.erase(fewer.begin() + index);
      selection.having = fewer;
      if (inquiry.isEmpty(rows()))
        conditions = fewer;
    }
    for (const Expr *condition : conditions)
      mark(condition->span(),
           conditions.size() == 1 ? "no group passes this condition"
                                  : "no group passes this condition and the others marked",
           groupValues(inquiry, select, graph, condition));
    return true;
  }
  selection.values = written.values;
  if (written.grouped && written.values && inquiry.isEmpty(rows()))
    return mark(written.values->span(), "no group has these values");
  if (written.offset == 0)
    return false;
  ProbeResult before = inquiry.count(rows());
  return !before.isCut && before.count <= written.offset &&
         mark(clause(syntax::Kind::Offset),
              "OFFSET skips everything, which is " + rowsText(before));
}

/// Marks what keeps the `body` of an EXISTS from matching. Its parts are put after `context`, which
/// for some of them is not the same as putting in the values of each row.
static bool explainExists(Inquiry &inquiry, const Pattern *body, ArrayRef<Part> context,
                          const Effect &effect) {
  VarSet outer = possibleIn(context);
  PartList parts = context.vec();
  for (const Part &part : inquiry.splitter.split(body)) {
    // Without it there are only more rows, so a set that fails still does.
    if (part.kind == Part::Minus && part.mentioned.intersects(outer))
      continue;
    if (part.pattern ? !isJoinLike(part.pattern, outer) : part.possible.intersects(outer))
      return false;
    parts.push_back(part);
  }
  return explainEmpty(inquiry, parts, effect);
}

/// Marks what inside `part` keeps it from matching the rows of `context`.
static bool explainInside(Inquiry &inquiry, const Part &part, ArrayRef<Part> context,
                          const Effect &effect) {
  if (part.kind == Part::Filter && part.conditions[0]->pattern)
    return explainExists(inquiry, part.conditions[0]->pattern, context, effect);
  if (part.kind != Part::Group || !part.isJoined())
    return false;
  const Pattern *pattern = part.pattern;
  auto explain = [&](const Pattern *inner, Term graph) {
    return explainEmpty(inquiry, inContext(inquiry, context, inner, graph), effect);
  };
  switch (pattern->kind) {
  case Pattern::Values: return false;
  case Pattern::Union: {
    bool isExplained = true;
    for (const Pattern *branch : pattern->children)
      isExplained &= explain(branch, part.graph);
    return isExplained;
  }
  case Pattern::Graph: return explain(pattern->child(), pattern->term);
  case Pattern::Select: {
    // A variable that the subquery hides or computes is not the one of that name outside.
    VarSet passedOn = pattern->possible;
    for (const Assignment &column : pattern->selection->columns)
      if (column.expression)
        passedOn.erase(column.variable);
    VarSet shared = pattern->child()->mentioned & possibleIn(context);
    bool maySee = shared.isSubsetOf(passedOn) && isJoinLike(pattern->child(), shared);
    PartList inner = partsOfWhere(inquiry, pattern, part.graph);
    return explainEmpty(inquiry, maySee ? followedBy(context, inner) : inner, effect) ||
           explainModifiers(inquiry, pattern, part.graph, effect);
  }
  default: return explain(pattern, part.graph);
  }
}

static std::string aloneText(const Part &part) {
  if (part.kind == Part::Filter)
    return "this condition never holds";
  return part.kind == Part::Triple ? "nothing in the data matches this pattern"
                                   : "this part has no rows";
}

static std::string causeText(Inquiry &inquiry, ArrayRef<Part> parts, const FailingSet &set,
                             unsigned member) {
  std::vector<std::string> others;
  for (unsigned other : set.members.set_bits())
    if (other != member)
      others.push_back(inquiry.quote(parts[other].span));
  if (others.empty())
    return aloneText(parts[member]);
  bool isOnlyJoined = llvm::none_of(set.members.set_bits(), [&](unsigned other) {
    return other != member && parts[other].isJoined();
  });
  std::string text;
  switch (parts[member].kind) {
  case Part::Filter: text = "this condition rejects every row of "; break;
  case Part::Minus: text = "this MINUS removes every row of "; break;
  case Part::Bind:
  case Part::Optional: text = "no value that this gives gets past "; break;
  default:
    text = isOnlyJoined ? "this matches, but no row of it gets past "
                        : "this matches, but never together with ";
    break;
  }
  return text + listed(others) + (set.isMinimal ? "" : " (it is not known if all are needed)");
}

namespace {

/// Marks the failing sets of one group.
class Blame {
public:
  Blame(Inquiry &inquiry, ArrayRef<Part> parts, const Effect &effect)
      : inquiry_(inquiry), parts_(parts), effect_(effect), subsets_(parts),
        search_(inquiry, subsets_), marked_(subsets_.none()) {}

  bool run() {
    if (search_.outcomeOf(subsets_.all()) == Inquest::HasAnswers)
      return false;
    sets_ = search_.find();
    for (const FailingSet &set : sets_)
      markMembers(set);
    return !sets_.empty();
  }

private:
  void markMembers(const FailingSet &set) {
    // One slip can be in several sets. What is in fewer of them is likely a bystander, and so is
    // any member beside one that only needs turning round.
    size_t most = 0;
    for (unsigned member : set.members.set_bits())
      most = std::max(most, setsWith(member));
    Subset suspects = subsets_.none(), reversed = subsets_.none();
    for (unsigned member : set.members.set_bits()) {
      suspects[member] = setsWith(member) == most;
      reversed[member] = suspects[member] && !marked_[member] && matchesReversed(set, member);
    }
    for (unsigned member : set.members.set_bits()) {
      if (marked_[member])
        continue;
      marked_.set(member);
      Diagnostic finding{effect_.rule, Severity::Info, parts_[member].span,
                         effect_.lead + causeText(inquiry_, parts_, set, member)};
      if (reversed[member]) {
        finding.severity = Severity::Warning;
        finding.help = "it matches the other way round, with subject and object swapped";
      } else if (suspects[member] && reversed.none()) {
        PartList context = contextOf(set, member);
        if (explainInside(inquiry_, parts_[member], context, effect_))
          continue;
        // One that matches its context only brings the values that another member rejects.
        if (set.members.count() == 1 || !inquiry_.hasAnswers(followedBy(context, parts_[member]))) {
          finding.severity = Severity::Warning;
          finding.help = whatIsThere(inquiry_, parts_[member], context);
        } else if (suspects.count() == 1) {
          // Several conditions reject them, so it is the values that are likely wrong.
          finding.severity = Severity::Warning;
          finding.help = variablesText(inquiry_, parts_[member].possible - possibleIn(context),
                                       followedBy(context, parts_[member]));
        }
      }
      inquiry_.report(std::move(finding));
    }
  }

  size_t setsWith(unsigned member) const {
    return llvm::count_if(sets_, [&](const FailingSet &set) { return set.members.test(member); });
  }

  /// The group without the causes that `member` has no share in.
  Subset apartFromOtherCauses(const FailingSet &set, unsigned member) const {
    Subset rest = subsets_.all();
    for (const FailingSet &other : sets_)
      if (!other.members.test(member))
        rest.reset(other.members & ~set.members);
    return rest;
  }

  bool matchesReversed(const FailingSet &set, unsigned member) {
    const Part &part = parts_[member];
    if (part.kind != Part::Triple || part.triple().object->isLiteral())
      return false;
    // Any nonsense gets past a negation.
    if (llvm::any_of(subsets_.partsOf(set.members), [](const Part &other) {
          return other.kind == Part::Optional || other.kind == Part::Minus ||
                 (other.kind == Part::Filter && other.conditions[0]->traits.exists);
        }))
      return false;
    TriplePattern triple = part.triple();
    std::swap(triple.subject, triple.object);
    PartList changed = parts_.vec();
    changed[member] = inquiry_.splitter.triple(triple, part.graph);
    Subsets subsets(changed);
    return FailingSets(inquiry_, subsets).outcomeOf(apartFromOtherCauses(set, member)) ==
           Inquest::HasAnswers;
  }

  /// The rows that a member fails to match: those of all the rest of the group if there are any,
  /// and otherwise those of the rest of its set.
  PartList contextOf(const FailingSet &set, unsigned member) {
    Subset rest = apartFromOtherCauses(set, member);
    rest.reset(member);
    // What comes after a filter or a MINUS cannot be what it saw.
    if (!parts_[member].isJoined())
      for (size_t later = member; later < parts_.size(); ++later)
        if (!parts_[later].possible.empty())
          rest.reset(later);
    if (search_.outcomeOf(rest) != Inquest::HasAnswers) {
      rest = set.members;
      rest.reset(member);
    }
    return subsets_.partsNear(parts_[member], subsets_.meaningful(rest));
  }

  Inquiry &inquiry_;
  ArrayRef<Part> parts_;
  const Effect &effect_;
  Subsets subsets_;
  FailingSets search_;
  std::vector<FailingSet> sets_;
  Subset marked_;
};

} // namespace

bool explainEmpty(Inquiry &inquiry, ArrayRef<Part> parts, const Effect &effect) {
  return Blame(inquiry, parts, effect).run();
}

} // namespace sparql_tidy::why
