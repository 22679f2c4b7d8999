// Grouping, projection and the solution modifiers.
#include "eval/Evaluator.h"
#include "rdf/Value.h"

#include <map>
#include <set>

namespace sparql_tidy {

struct Evaluator::Candidate {
  Row row;
  SmallVector<const Row *, 0> group = {};
  SmallVector<Term, 2> sortKeys = {};
  size_t rank = 0;
};

std::vector<Evaluator::Candidate> Evaluator::groupsOf(const Selection &selection,
                                                      const Solutions &rows) {
  std::vector<Candidate> groups;
  if (selection.keys.empty())
    groups.push_back({Row(terms_.variableCount())});
  std::map<Row, size_t> places;
  for (const Row &row : rows) {
    Row key;
    for (const Assignment &item : selection.keys)
      key.push_back(value(item.expression, {row}));
    reliability.arbitrary |=
        undetermined_ && rows.size() > 1 && llvm::is_contained(key, undetermined_);
    size_t place = key.empty() ? 0 : places.try_emplace(key, groups.size()).first->second;
    if (place == groups.size()) {
      groups.push_back({Row(terms_.variableCount())});
      for (auto [item, term] : llvm::zip(selection.keys, key))
        if (item.variable)
          groups.back().row[item.variable->id] = term;
    }
    groups[place].group.push_back(&row);
  }
  return groups;
}

/// Whether the standard says which of two different keys comes first.
static bool isOrderDefined(Term a, Term b) {
  if (!a || !b || a->kind != b->kind)
    return true;
  return a->isIri() || (a->isLiteral() &&
                        isSafeToFold(Function::Less, {a, b}, compareValues(a, b) ? a : nullptr));
}

void Evaluator::sort(const Selection &selection, std::vector<Candidate> &candidates) {
  auto compare = [&](const Candidate &a, const Candidate &b) {
    for (auto [key, x, y] : llvm::zip(selection.order, a.sortKeys, b.sortKeys))
      if (std::weak_ordering order = key.descending ? sortOrder(y, x) : sortOrder(x, y); order != 0)
        return std::pair(order, isOrderDefined(x, y));
    return std::pair(std::weak_ordering::equivalent, false);
  };
  // All rows then keep one rank.
  if (llvm::any_of(candidates, [&](const Candidate &candidate) {
        return hangsOnUndetermined(Function::Less, candidate.sortKeys);
      }))
    return;
  llvm::stable_sort(
      candidates, [&](const Candidate &a, const Candidate &b) { return compare(a, b).first < 0; });
  for (size_t index = 1; index < candidates.size(); ++index)
    candidates[index].rank =
        candidates[index - 1].rank + compare(candidates[index - 1], candidates[index]).second;
}

void Evaluator::slice(const Pattern *select, std::vector<Candidate> &candidates) {
  const Selection &selection = *select->selection;
  bool &hasChoice = select == outermost_ ? reliability.arbitrarySlice : reliability.arbitrary;
  size_t begin = std::min<uint64_t>(selection.offset, candidates.size());
  size_t end =
      begin + std::min<uint64_t>(selection.limit.value_or(UINT64_MAX), candidates.size() - begin);
  for (size_t cut : {begin, end})
    if (begin < end && cut > 0 && cut < candidates.size() &&
        candidates[cut - 1].rank == candidates[cut].rank)
      hasChoice |= llvm::any_of(candidates, [&](const Candidate &other) {
        return other.rank == candidates[cut].rank && other.row != candidates[cut].row;
      });
  candidates.resize(end);
  candidates.erase(candidates.begin(), candidates.begin() + static_cast<ptrdiff_t>(begin));
}

/// Whether the rows all have the same values in the variables that `order` reads.
static bool agreesOnKeys(ArrayRef<const Row *> rows, ArrayRef<OrderKey> order, TermTable &terms) {
  for (const OrderKey &key : order)
    for (Term variable : key.expression->variables.in(terms))
      for (const Row *row : rows)
        if ((*row)[variable->id] != (*rows[0])[variable->id])
          return false;
  return !rows.empty();
}

Solutions Evaluator::select(const Pattern *pattern, const Row &seed) {
  const Selection &selection = *pattern->selection;
  auto projected = [&](const Row &row) {
    Row kept(row.size());
    for (const Assignment &column : selection.columns)
      kept[column.variable->id] = row[column.variable->id];
    return kept;
  };
  Solutions rows = evaluate(pattern->child(), projected(seed));
  std::vector<Candidate> sources;
  if (selection.grouped)
    sources = groupsOf(selection, rows);
  else
    for (Row &row : rows)
      sources.push_back({std::move(row)});
  bool isLoose = !sources.empty() && isLooselyGrouped(pattern);
  auto agreesOnOrder = [&](const Candidate &source) {
    return agreesOnKeys(source.group, selection.order, terms_);
  };
  // An engine may sort such groups in any way, or split them by the keys, but has the same rows.
  bool isOnlyOrderOpen =
      isLoose && undetermined_ && !hasLooseRows(pattern) && llvm::all_of(sources, agreesOnOrder);
  reliability.arbitrary |= isLoose && !isOnlyOrderOpen;

  std::vector<Candidate> candidates;
  for (Candidate &source : sources) {
    if (!passes(selection.having, {source.row, source.group}))
      continue;
    for (Row &row :
         selection.values ? table(selection.values->table, source.row) : Solutions{source.row}) {
      labelledNodes_.clear();
      for (const Assignment &column : selection.columns) {
        if (!column.expression)
          continue;
        Term computed = value(column.expression, {row, source.group});
        Term old = std::exchange(row[column.variable->id], computed);
        reliability.arbitrary |= old && old != computed && !seed[column.variable->id];
      }
      Candidate &added = candidates.emplace_back(Candidate{projected(row)});
      for (const OrderKey &key : selection.order)
        added.sortKeys.push_back(value(key.expression, {row, source.group}));
    }
  }
  if (!selection.order.empty() && !isOnlyOrderOpen)
    sort(selection, candidates);
  if (selection.distinct || selection.reduced) {
    if (undetermined_) {
      auto rows = llvm::map_range(candidates, std::mem_fn(&Candidate::row));
      doubtDistinctness({rows.begin(), rows.end()});
    }
    std::set<Row> seen;
    size_t removed =
        std::erase_if(candidates, [&](const Candidate &c) { return !seen.insert(c.row).second; });
    reliability.arbitrary |= selection.reduced && removed > 0;
  }
  slice(pattern, candidates);

  Solutions result;
  for (Candidate &candidate : candidates) {
    bool agrees = true;
    for (auto [cell, given] : llvm::zip(candidate.row, seed)) {
      reliability.arbitrary |= given && isUndetermined(cell);
      agrees &= !cell || !given || cell == given;
      cell = cell ? cell : given;
    }
    if (agrees && add(result, std::move(candidate.row)) && pattern == outermost_ &&
        !selection.order.empty())
      ranks.push_back(candidate.rank);
  }
  return result;
}

} // namespace sparql_tidy
