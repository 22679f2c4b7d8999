#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

namespace {

/// An aggregate over the values of one variable.
struct Aggregated {
  const Expr *call;
  Term variable;
  /// The OPTIONAL that binds the variable, if one does.
  const Pattern *optional;
};

/// The parts of a grouped pattern that nothing links but its keys. The rows of a group are the
/// product of their matches.
class KeyedBranches {
public:
  explicit KeyedBranches(const Pattern *select) : keys_(plainKeys(*select->selection)) {
    gather(select->child());
  }

  bool areApart(Term one, Term other) const {
    auto branchOf = [&](Term variable) {
      return llvm::find_if(all_, [&](const VarSet &branch) { return branch.contains(variable); });
    };
    return branchOf(one) != all_.end() && branchOf(other) != all_.end() &&
           branchOf(one) != branchOf(other);
  }

  /// The variables that triples bind; a subquery may well give one row for each key.
  VarSet matched;
  /// Those that a condition reads, and so may narrow to one value.
  VarSet tested;

private:
  void gather(const Pattern *pattern) {
    switch (pattern->kind) {
    case Pattern::Bgp:
      for (const TriplePattern &triple : pattern->triples)
        link(triple.variables());
      if (pattern->traits.barrier)
        link(pattern->possible);
      else
        matched |= pattern->possible;
      return;
    case Pattern::Minus:
      gather(pattern->left());
      link(pattern->right()->mentioned);
      return;
    case Pattern::Extend:
      gather(pattern->child());
      link(pattern->conditions[0]->variables | VarSet(pattern->term));
      return;
    case Pattern::Join:
    case Pattern::LeftJoin:
    case Pattern::Filter:
      for (const Pattern *child : pattern->children)
        gather(child);
      for (const Expr *condition : conjunctsOf(pattern->conditions)) {
        link(condition->variables);
        tested |= condition->variables;
      }
      // What an OPTIONAL binds comes together or not at all.
      if (pattern->kind == Pattern::LeftJoin)
        link(pattern->right()->possible);
      return;
    default: link(pattern->mentioned | pattern->possible);
    }
  }

  void link(const VarSet &variables) {
    VarSet joined = variables - keys_;
    if (joined.empty())
      return;
    llvm::erase_if(all_, [&](const VarSet &branch) {
      if (!branch.intersects(joined))
        return false;
      joined |= branch;
      return true;
    });
    all_.push_back(std::move(joined));
  }

  VarSet keys_;
  SmallVector<VarSet, 4> all_;
};

} // namespace

static bool addsUp(const Expr *call) {
  return call->is(Function::Count) || call->is(Function::Sum) || call->is(Function::GroupConcat);
}

/// Whether two OPTIONALs extend the same thing, and neither needs the other.
static bool areSiblingOptionals(const Pattern *one, const Pattern *other) {
  auto introduced = [](const Pattern *optional) {
    return optional->right()->possible - optional->left()->possible;
  };
  return one && other && one != other && !introduced(other).intersects(one->right()->mentioned) &&
         !introduced(one).intersects(other->right()->mentioned) &&
         other->right()->possible.intersects(one->right()->possible);
}

/// That the author aggregates `other` is the sign that it has several values.
static bool multiplies(const Aggregated &other, const Aggregated &one,
                       const KeyedBranches &branches) {
  if (addsUp(other.call) && areSiblingOptionals(one.optional, other.optional))
    return true;
  return branches.areApart(one.variable, other.variable) &&
         branches.matched.contains(other.variable) &&
         (addsUp(other.call) || !branches.tested.contains(other.variable));
}

static void reportMultiplied(Linter &linter, const Aggregated &one, const Aggregated &other,
                             const Pattern *where) {
  bool isSum = one.call->is(Function::Sum);
  Diagnostic &finding =
      linter
          .report(one.call->span(), "each " + Linter::name(one.variable) +
                                        " is taken once for each " + Linter::name(other.variable) +
                                        " that goes with it")
          .note(bindingPlace(other.variable, other.optional ? other.optional->right() : where),
                Twine("the matches of this ") + (other.optional ? "OPTIONAL" : "pattern") +
                    " multiply the rows")
          .advise(Twine("aggregate each ") +
                  (one.optional && other.optional ? "OPTIONAL" : "part") +
                  " in a subquery of its own" + (isSum ? "" : ", or use DISTINCT"));
  const Expr *argument = one.call->arguments[0];
  if (uint32_t start = argument->span().begin;
      !isSum && argument->kind == Expr::Variable && argument->syntax->parent == one.call->syntax)
    finding.fix = textFix("add DISTINCT", {{start, start}, "DISTINCT "}, Safety::Unsafe);
}

void checkMultipliedAggregate(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Selection *selection = site.pattern->selection;
    if (!selection || !selection->grouped)
      continue;
    const Pattern *where = site.pattern->child();
    SmallVector<Aggregated> all;
    selection->forEachExpression([&](const Expr *expression) {
      walk(expression, [&](const Expr *call) {
        // SAMPLE is often written only because a column has to be grouped or aggregated.
        if (!call->isAggregate() || call->is(Function::Sample) || call->arguments.empty() ||
            call->arguments[0]->variables.size() != 1)
          return;
        for (Term variable : call->arguments[0]->variables.in(linter.terms))
          all.push_back(
              {call, variable,
               where->certain.contains(variable) ? nullptr : optionalBinding(variable, where)});
      });
    });
    if (all.size() < 2)
      continue;
    // Blame first what is surest to have several values.
    std::stable_partition(all.begin(), all.end(),
                          [](const Aggregated &one) { return addsUp(one.call); });
    KeyedBranches branches(site.pattern);
    for (const Aggregated &one : all) {
      if (!addsUp(one.call) || one.call->distinct)
        continue;
      const auto *other = llvm::find_if(
          all, [&](const Aggregated &candidate) { return multiplies(candidate, one, branches); });
      if (other != all.end())
        reportMultiplied(linter, one, *other, where);
    }
  }
}

} // namespace sparql_tidy::lint
