#include "verify/refute/Scenario.h"

#include "algebra/Equality.h"

namespace sparql_tidy::verify {

namespace {

class ScenarioPicker {
public:
  ScenarioPicker(const PatternSet &changed, Random &random)
      : changed_(changed), random_(random),
        optionalShare_(random.pick(std::array{0U, 50U, 100U, 100U})) {}

  void add(const Pattern *pattern, Term graph) {
    switch (pattern->kind) {
    case Pattern::Bgp: scenario.blocks.emplace_back(pattern, graph); return;
    case Pattern::Values: return addRow(pattern->table);
    case Pattern::Graph: return add(pattern->child(), pattern->term);
    case Pattern::Service: return;
    case Pattern::Union: return addBranches(pattern, graph);
    case Pattern::Select: add(pattern->child(), graph); return addSelection(*pattern->selection);
    case Pattern::Extend:
      add(pattern->child(), graph);
      return scenario.assignments.push_back({pattern->term, pattern->conditions[0]});
    case Pattern::Filter: add(pattern->child(), graph); break;
    default:
      add(pattern->left(), graph);
      if (pattern->kind != Pattern::Join &&
          !takes(pattern->right(), pattern->kind == Pattern::Minus))
        return;
      add(pattern->right(), graph);
    }
    for (const Expr *condition : conjunctsOf(pattern->conditions))
      addCondition(condition, graph);
  }

  Scenario scenario;

private:
  bool takes(const Pattern *part, bool removesAnswers) {
    if (changed_.contains(part))
      return random_.percent(65);
    return random_.percent(removesAnswers ? 5 : optionalShare_);
  }

  void addBranches(const Pattern *pattern, Term graph) {
    SmallVector<const Pattern *> changed;
    llvm::copy_if(pattern->children, std::back_inserter(changed),
                  [&](const Pattern *branch) { return changed_.contains(branch); });
    if (!changed.empty() && random_.percent(85))
      return add(random_.pick(changed), graph);
    const Pattern *first = random_.pick(pattern->children);
    add(first, graph);
    if (const Pattern *second = random_.pick(pattern->children);
        second != first && random_.percent(30))
      add(second, graph);
  }

  void addRow(const Table &table) {
    if (table.rows == 0)
      return;
    for (auto [variable, cell] :
         llvm::zip_equal(table.variables, table.row(random_.below(table.rows))))
      if (cell)
        scenario.fixed.emplace_back(variable, cell);
  }

  void addCondition(const Expr *condition, Term graph) {
    if (!condition->traits.exists) {
      // A changed filter shows where it fails, too.
      if (random_.percent(93))
        scenario.conditions.push_back(condition);
      return;
    }
    walk(condition, [&](const Expr *part) {
      if (part->pattern && (part == condition || takes(part->pattern, true)))
        add(part->pattern, graph);
    });
  }

  void addSelection(const Selection &selection) {
    if (selection.values)
      addRow(selection.values->table);
    for (const Assignment &item : llvm::concat<const Assignment>(selection.keys, selection.columns))
      if (item.variable && item.expression && item.expression->term != item.variable)
        scenario.assignments.push_back(item);
    selection.forEachExpression([&](const Expr *expression) {
      walk(expression, [&](const Expr *part) {
        if (part->isAggregate() && !part->arguments.empty())
          (part->is(Function::Sum) || part->is(Function::Avg) ? scenario.numeric : scenario.defined)
              .push_back(part->arguments[0]);
      });
    });
  }

  const PatternSet &changed_;
  Random &random_;
  unsigned optionalShare_;
};

} // namespace

PatternSet partsOnlyOf(const Pattern *pattern, ArrayRef<const Pattern *> others) {
  constexpr size_t MostTried = 200;
  DenseMap<uint32_t, SmallVector<const Pattern *>> bySize;
  for (const Pattern *other : others)
    walk(other, [&](const Pattern *part) {
      bySize[part->size].push_back(part);
      return true;
    });
  PatternSet found;
  walk(pattern, [&](const Pattern *part) {
    auto isSame = [&](const Pattern *other) { return samePattern(part, other); };
    return llvm::none_of(ArrayRef(bySize[part->size]).take_front(MostTried), isSame) &&
           found.insert(part).second;
  });
  return found;
}

/// The conditions and the values of BINDs, each with the variable that it binds.
static SmallVector<Assignment> expressionsOf(ArrayRef<const Pattern *> patterns) {
  constexpr size_t MostExpressions = 200;
  SmallVector<Assignment> found;
  for (const Pattern *pattern : patterns)
    walk(pattern, [&](const Pattern *part) {
      if (part->kind == Pattern::Extend)
        found.push_back({part->term, part->conditions[0]});
      else
        for (const Expr *condition : conjunctsOf(part->conditions))
          found.push_back({nullptr, condition});
      if (part->selection)
        llvm::copy_if(part->selection->columns, std::back_inserter(found),
                      std::mem_fn(&Assignment::expression));
      return found.size() < MostExpressions;
    });
  return found;
}

Rivals rivalsIn(const Pattern *pattern, ArrayRef<const Pattern *> others) {
  SmallVector<Assignment> own = expressionsOf(pattern), theirs = expressionsOf(others);
  auto isIn = [](ArrayRef<Assignment> all, const Assignment &wanted) {
    return llvm::any_of(all, [&](const Assignment &each) {
      return each.variable == wanted.variable && sameExpression(each.expression, wanted.expression);
    });
  };
  SmallVector<Assignment> unmatched;
  llvm::copy_if(theirs, std::back_inserter(unmatched),
                [&](const Assignment &each) { return !isIn(own, each); });
  Rivals rivals;
  for (const Assignment &item : own) {
    auto *rival = llvm::find_if(unmatched, [&](const Assignment &each) {
      return each.variable == item.variable &&
             each.expression->variables == item.expression->variables;
    });
    if (rival != unmatched.end() && !isIn(theirs, item)) {
      rivals[item.expression] = rival->expression;
      unmatched.erase(rival);
    }
  }
  return rivals;
}

Scenario pickScenario(const Pattern *pattern, Term graph, const PatternSet &changed,
                      Random &random) {
  ScenarioPicker picker(changed, random);
  picker.add(pattern, graph);
  return std::move(picker.scenario);
}

} // namespace sparql_tidy::verify
