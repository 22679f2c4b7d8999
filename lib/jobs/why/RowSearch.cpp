#include "jobs/why/RowSearch.h"

#include "analysis/Correlation.h"

namespace sparql_tidy::why {

static Term valueIn(const Row &row, Term term) {
  if (!term || term->ground)
    return term;
  return term->isVariable() ? row[term->id] : nullptr;
}

static Triple valuesIn(const Row &row, const TriplePattern &triple) {
  return {valueIn(row, triple.subject), valueIn(row, triple.predicate),
          valueIn(row, triple.object)};
}

/// Whether `expression` itself calls RAND or a function that the evaluator may not know.
static bool mayDifferElsewhere(const Expr *expression) {
  bool found = false;
  walk(expression, [&](const Expr *part) {
    found |= part->is(Function::Extension) || part->is(Function::Rand);
  });
  return found;
}

static bool mayDifferElsewhere(const Pattern *pattern) {
  bool found = false;
  walk(pattern, [&](const Pattern *part) {
    part->forEachExpression([&](const Expr *each) { found |= mayDifferElsewhere(each); });
    return part->traits.impure;
  });
  return found;
}

bool RowSearch::forEachRow(const Pattern *pattern, Budget &budget, Found found) {
  // Splitting makes variables, and each row needs a cell for them from the start.
  walk(pattern, [&](const Pattern *part) {
    if (part->kind == Pattern::Bgp)
      splitter_.split(part);
    return true;
  });
  budget_ = &budget;
  failed_ = isDoubtful_ = false;
  evaluator_.emplace(dataset_, algebra_.terms, budget, Circumstances{now_});
  bool isWhole =
      extend(pattern, emptyRow(), [&](const Row &row) { return !hasFailed() && found(row); });
  return isWhole && !hasFailed() && !isDoubtful_;
}

bool RowSearch::extend(const Pattern *pattern, const Row &row, Found found) {
  if (pattern->kind == Pattern::Union)
    return llvm::all_of(pattern->children,
                        [&](const Pattern *branch) { return extend(branch, row, found); });
  if (!canLookUp(pattern, row))
    return joinStored(pattern, row, /*mustOverlap=*/false, found);
  const Plan &plan = planOf(pattern);
  if (plan.size() == 1 && plan[0].part.kind == Part::Group && plan[0].alone == pattern)
    return evaluate(pattern, row, found);
  llvm::SmallBitVector done(plan.size());
  return solve(plan, done, row, found);
}

bool RowSearch::canLookUp(const Pattern *pattern, const Row &row) {
  if (pattern->kind == Pattern::Select || pattern->kind == Pattern::Values)
    return false;
  if (pattern->kind == Pattern::Bgp)
    return true;
  VarSet bound;
  for (Term variable : pattern->mentioned.in(algebra_.terms))
    if (row[variable->id])
      bound.insert(variable);
  if (bound.empty())
    return true;
  auto &[known, answer] = lookUps_[pattern];
  if (known != bound) {
    answer = isJoinLike(pattern, bound);
    known = bound;
  }
  return answer;
}

const RowSearch::Plan &RowSearch::planOf(const Pattern *pattern) {
  auto [slot, isNew] = plans_.try_emplace(pattern);
  Plan &plan = slot->second;
  if (!isNew)
    return plan;
  VarSet certain;
  // For each part whose place matters: the variables that may be unbound there.
  std::vector<VarSet> open;
  for (const Part &part : splitter_.split(pattern)) {
    Task task{part, part.pattern ? splitter_.inGraph(part) : splitter_.assemble(part)};
    // A GRAPH round a GRAPH does not come apart. `extend` tells so by the node being the same.
    if (pattern->kind == Pattern::Graph && part.pattern == pattern->child())
      task.alone = pattern;
    if (part.kind == Part::Optional && !part.conditions.empty())
      task.test = algebra_.filter(algebra_.bgp({}), part.conditions);
    open.push_back(part.isJoined() ? VarSet() : part.mentioned - certain);
    if (!part.isJoined())
      task.inputs = (part.mentioned & certain).in(algebra_.terms);
    for (auto [index, earlier] : llvm::enumerate(plan))
      if (earlier.part.possible.intersects(open.back()) || part.possible.intersects(open[index]))
        task.after.push_back(index);
    certain |= part.certain;
    plan.push_back(std::move(task));
  }
  return plan;
}

/// Null if the row does not say which it is.
const Graph *RowSearch::graphOf(const Part &part, const Row &row) const {
  if (!part.graph)
    return &dataset_.defaultGraph;
  const auto *named = dataset_.named.find(valueIn(row, part.graph));
  return named == dataset_.named.end() ? nullptr : &named->second;
}

/// About how many rows the task makes of one.
size_t RowSearch::costOf(const Task &task, const Row &row) {
  constexpr size_t Anchored = 8, Unanchored = SIZE_MAX - 2, Last = SIZE_MAX - 1;
  const Part &part = task.part;
  if (part.kind == Part::Optional)
    return Last;
  if (part.kind == Part::Triple) {
    Triple known = valuesIn(row, part.triple());
    if (part.triple().path)
      return known[0] || known[2] ? Anchored : Unanchored;
    if (const Graph *graph = graphOf(part, row))
      return graph->matching(known).size();
    size_t sum = 0;
    for (const auto &[name, graph] : dataset_.named)
      sum += graph.matching(known).size();
    budget_->spend(dataset_.named.size());
    return sum;
  }
  if (part.kind != Part::Group)
    return 0;
  if (task.alone->kind == Pattern::Select || task.alone->kind == Pattern::Values) {
    const Stored *table = stored(task.alone);
    return table ? table->candidatesFor(row).size() : 0;
  }
  bool isAnchored = llvm::any_of(part.possible.in(algebra_.terms),
                                 [&](Term variable) { return row[variable->id] != nullptr; });
  return isAnchored ? Anchored : Unanchored;
}

bool RowSearch::solve(const Plan &plan, llvm::SmallBitVector &done, const Row &row, Found found) {
  if (done.all())
    return found(row);
  size_t best = 0, leastCost = SIZE_MAX;
  for (size_t index = 0; index < plan.size() && leastCost > 0; ++index) {
    const Task &task = plan[index];
    if (done[index] || !llvm::all_of(task.after, [&](size_t other) { return done[other]; }) ||
        !llvm::all_of(task.inputs, [&](Term input) { return row[input->id] != nullptr; }))
      continue;
    budget_->spend();
    if (size_t cost = costOf(task, row); cost < leastCost) {
      best = index;
      leastCost = cost;
    }
  }
  failed_ |= leastCost == SIZE_MAX;
  if (hasFailed())
    return false;
  done.set(best);
  bool goesOn =
      perform(plan[best], row, [&](const Row &next) { return solve(plan, done, next, found); });
  done.reset(best);
  return goesOn;
}

bool RowSearch::perform(const Task &task, const Row &row, Found found) {
  const Part &part = task.part;
  bool matched = false;
  switch (part.kind) {
  case Part::Triple: {
    const TriplePattern &triple = part.triple();
    bool isPlain = !triple.path && !triple.subject->isTriple() && !triple.object->isTriple();
    return isPlain && graphOf(part, row) ? matchTriple(part, row, found)
                                         : evaluate(task.alone, row, found);
  }
  case Part::Group: return extend(task.alone, row, found);
  case Part::Filter:
  case Part::Bind: return evaluate(task.alone, row, found);
  case Part::Optional: {
    auto keep = [&](const Row &next) {
      matched = true;
      return found(next);
    };
    auto consider = [&](const Row &next) {
      return task.test ? evaluate(task.test, next, keep) : keep(next);
    };
    return extend(task.alone, row, consider) && !hasFailed() && (matched || found(row));
  }
  case Part::Minus: break;
  }
  auto remove = [&](const Row &) {
    matched = true;
    return false;
  };
  if (llvm::any_of(task.inputs, [&](Term input) { return task.alone->certain.contains(input); }))
    extend(task.alone, row, remove);
  else
    joinStored(task.alone, row, /*mustOverlap=*/true, remove);
  return !hasFailed() && (matched || found(row));
}

bool RowSearch::matchTriple(const Part &part, const Row &row, Found found) {
  Triple wanted = part.triple().terms();
  Row next;
  for (const Triple &triple : graphOf(part, row)->matching(valuesIn(row, part.triple()))) {
    if (!budget_->spend())
      return false;
    next = row;
    bool agrees = true;
    for (auto [term, value] : llvm::zip(wanted, triple))
      if (term->isVariable()) {
        Term old = std::exchange(next[term->id], value);
        agrees &= !old || old == value;
      }
    if (agrees && !found(next))
      return false;
  }
  return true;
}

bool RowSearch::evaluate(const Pattern *pattern, const Row &row, Found found) {
  // Setting the evaluator going costs as much as several of its steps.
  constexpr uint64_t Overhead = 4;
  budget_->spend(Overhead);
  Expected<Solutions> rows = evaluator_->run(pattern, row);
  if (!rows) {
    llvm::consumeError(rows.takeError());
    failed_ = true;
    return false;
  }
  if (pattern->traits.impure && !isDoubtful_)
    isDoubtful_ = mayDifferElsewhere(pattern);
  return llvm::all_of(*rows, found);
}

bool RowSearch::joinStored(const Pattern *pattern, const Row &row, bool mustOverlap, Found found) {
  const Stored *table = stored(pattern);
  if (!table)
    return false;
  isDoubtful_ |= table->isDoubtful;
  for (uint32_t index : table->candidatesFor(row)) {
    if (!budget_->spend())
      return false;
    Row next = row;
    bool agrees = true, overlaps = false;
    for (Term variable : table->variables)
      if (Term value = table->rows[index][variable->id]) {
        Term old = std::exchange(next[variable->id], value);
        agrees &= !old || old == value;
        overlaps |= old != nullptr;
      }
    if (agrees && (overlaps || !mustOverlap) && !found(next))
      return false;
  }
  return true;
}

const RowSearch::Stored *RowSearch::stored(const Pattern *pattern) {
  constexpr size_t MostCells = size_t{1} << 24;
  if (auto known = stored_.find(pattern); known != stored_.end())
    return &known->second;
  Stored table;
  auto keep = [&](const Row &row) {
    table.rows.push_back(row);
    failed_ |= table.rows.size() * std::max<size_t>(row.size(), 8) > MostCells;
    return !failed_;
  };
  if (pattern->kind == Pattern::Values) {
    evaluate(pattern, emptyRow(), keep);
  } else if (pattern->kind != Pattern::Select) {
    extend(pattern, emptyRow(), keep);
  } else {
    // The evaluator groups and sorts the rows that the search has found.
    SmallVector<Term, 8> variables = pattern->child()->possible.in(algebra_.terms);
    std::vector<Term> cells;
    size_t count = 0;
    extend(pattern->child(), emptyRow(), [&](const Row &row) {
      for (Term variable : variables)
        cells.push_back(row[variable->id]);
      failed_ |= ++count * std::max<size_t>(row.size(), 8) > MostCells;
      return !failed_;
    });
    if (!hasFailed())
      evaluate(algebra_.withChild(pattern, 0, algebra_.values({variables, cells, count})),
               emptyRow(), keep);
  }
  if (hasFailed())
    return nullptr;
  table.isDoubtful = mayDifferElsewhere(pattern);
  table.variables = pattern->possible.in(algebra_.terms);
  for (Term variable : table.variables)
    if (llvm::all_of(table.rows, [&](const Row &row) { return row[variable->id] != nullptr; }))
      table.keys.push_back(variable);
  for (auto [index, row] : llvm::enumerate(table.rows)) {
    table.all.push_back(index);
    for (Term key : table.keys)
      table.byValue[{key, row[key->id]}].push_back(index);
  }
  return &(stored_[pattern] = std::move(table));
}

ArrayRef<uint32_t> RowSearch::Stored::candidatesFor(const Row &row) const {
  ArrayRef<uint32_t> fewest = all;
  for (Term key : keys) {
    if (!row[key->id])
      continue;
    auto found = byValue.find({key, row[key->id]});
    if (found == byValue.end())
      return {};
    if (found->second.size() < fewest.size())
      fewest = found->second;
  }
  return fewest;
}

} // namespace sparql_tidy::why
