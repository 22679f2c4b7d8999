#include "algebra/Bindings.h"
#include "analysis/Correlation.h"
#include "eval/Evaluator.h"
#include "rdf/Value.h"
#include "support/Limits.h"

#include <llvm/Support/SaveAndRestore.h>

#include <unordered_map>

namespace sparql_tidy {

Expected<Solutions> Evaluator::run(const Pattern *pattern, Row given) {
  given.resize(terms_.variableCount());
  outermost_ = pattern;
  ranks.clear();
  Solutions result = evaluate(pattern, given);
  if (budget_.exhausted())
    stop("the budget ran out");
  if (!problem_.empty())
    return failure(problem_);
  return result;
}

bool Evaluator::stop(const Twine &reason) {
  if (problem_.empty())
    problem_ = reason.str();
  return false;
}

static uint64_t costOf(const Row &row) { return 1 + row.size() / 32; }

bool Evaluator::add(Solutions &result, Row row) {
  if (result.size() * std::max<size_t>(row.size(), 8) >= limits::ResultCells)
    return stop("an intermediate result is larger than the limit");
  return budget_.spend(costOf(result.emplace_back(std::move(row)))) && problem_.empty();
}

bool Evaluator::passes(Conditions conditions, const Subject &subject) {
  return llvm::all_of(conditions, [&](const Expr *condition) {
    Term outcome = value(condition, subject, Use::Truth);
    reliability.arbitrary |= isUndetermined(outcome);
    reliability.disputed |=
        outcome && (outcome->type == Datatype::LangString || isIllTyped(outcome));
    return effectiveBooleanValue(outcome) == true;
  });
}

Solutions Evaluator::evaluate(const Pattern *pattern, const Row &seed) {
  Solutions result;
  if (!budget_.spend(costOf(seed)) || !problem_.empty())
    return result;
  doubtReadOf(pattern->mentioned, seed);
  switch (pattern->kind) {
  case Pattern::Bgp: {
    reliability.arbitrary |= pattern->traits.barrier;
    SmallVector<const TriplePattern *> triples(llvm::make_pointer_range(pattern->triples));
    SmallVector<Term, 8> hidden = anonymousVariables(pattern->triples).in(terms_);
    Row row = seed;
    match(triples, row, [&] {
      if (add(result, row))
        for (Term variable : hidden)
          result.back()[variable->id] = nullptr;
    });
    return result;
  }
  case Pattern::Union:
    for (const Pattern *branch : pattern->children)
      for (Row &row : evaluate(branch, seed))
        add(result, std::move(row));
    return result;
  case Pattern::Filter:
    result = evaluate(pattern->child(), seed);
    llvm::erase_if(result, [&](const Row &row) { return !passes(pattern->conditions, {row}); });
    return result;
  case Pattern::Extend:
    for (Row &row : evaluate(pattern->child(), seed)) {
      labelledNodes_.clear();
      Term computed = value(pattern->conditions[0], {row});
      Term &cell = row[pattern->term->id];
      // Engines that let AS name a bound variable differ on which value it then has.
      bool mayClash = undetermined_ && pattern->child()->possible.contains(pattern->term);
      reliability.arbitrary |= cell && (isUndetermined(computed) || (mayClash && cell != computed));
      cell = cell ? cell : computed;
      if (!computed || cell == computed)
        add(result, std::move(row));
    }
    return result;
  case Pattern::Values: return table(pattern->table, seed);
  case Pattern::Graph: return graph(pattern, seed);
  case Pattern::Select: return select(pattern, seed);
  case Pattern::Service:
    reliability.arbitrary = true;
    if (pattern->silent)
      return {seed};
    stop("SERVICE is not evaluated: nothing here uses the network");
    return result;
  default: return binary(pattern, seed);
  }
}

Solutions Evaluator::table(const Table &table, const Row &seed) {
  Solutions result;
  doubtReadOf(VarSet(table.variables), seed);
  for (size_t index = 0; index < table.rows; ++index) {
    Row row = seed;
    bool agrees = true;
    for (auto [variable, cell] : llvm::zip(table.variables, table.row(index))) {
      Term &bound = row[variable->id];
      agrees &= !bound || !cell || bound == cell;
      bound = bound ? bound : cell;
    }
    if (agrees && !add(result, std::move(row)))
      break;
  }
  return result;
}

Solutions Evaluator::graph(const Pattern *pattern, const Row &seed) {
  Solutions result;
  Term wanted = known(pattern->term, seed);
  for (const auto &[name, graph] : dataset_.named) {
    if (wanted && wanted != name)
      continue;
    llvm::SaveAndRestore active(graph_, &graph);
    for (Row &row : evaluate(pattern->child(), seed)) {
      reliability.arbitrary |= isUndetermined(known(pattern->term, row));
      if (Term bound = known(pattern->term, row); bound && bound != name)
        continue;
      if (pattern->term->isVariable())
        row[pattern->term->id] = name;
      add(result, std::move(row));
    }
  }
  return result;
}

/// Whether looking `pattern` up once for each row beats evaluating it once and joining.
static bool suitsLookUp(const Pattern *pattern, const VarSet &given) {
  bool isCheap = pattern->traits.isPure() && pattern->certain.intersects(given);
  walk(pattern, [&](const Pattern *part) {
    if (part->kind == Pattern::Select || part->kind == Pattern::Values)
      isCheap = false;
    return isCheap;
  });
  return isCheap && isJoinLike(pattern, given);
}

/// Where the right operand may see the left row, as in a well-designed pattern, the tree is walked
/// from the top and only useful rows are made. Otherwise both sides are evaluated and hashed.
Solutions Evaluator::binary(const Pattern *pattern, const Row &seed) {
  const Pattern *right = pattern->right();
  Solutions lefts = evaluate(pattern->left(), seed);
  Solutions result;
  if (lefts.empty() || !budget_.spend(right->size))
    return result;
  SmallVector<Term, 8> keys = (pattern->left()->certain & right->certain).in(terms_);
  bool looksUp =
      pattern->kind == Pattern::Lateral || (suitsLookUp(right, pattern->left()->possible) &&
                                            (pattern->kind != Pattern::Minus || !keys.empty()));
  auto hashOf = [&](const Row &row) {
    llvm::hash_code hash(0);
    for (Term key : keys)
      hash = llvm::hash_combine(hash, row[key->id]);
    return static_cast<size_t>(hash);
  };
  Solutions rights = looksUp ? Solutions() : evaluate(right, seed);
  std::unordered_map<size_t, SmallVector<const Row *, 1>> index;
  for (const Row &row : rights) {
    doubtReadOf(pattern->left()->possible, row);
    index[hashOf(row)].push_back(&row);
  }
  for (const Row &left : lefts) {
    doubtReadOf(right->possible, left);
    if (looksUp) {
      rights = evaluate(right, left);
      combine(pattern, left, llvm::to_vector_of<const Row *>(llvm::make_pointer_range(rights)),
              seed, result);
    } else {
      combine(pattern, left, index[hashOf(left)], seed, result);
    }
  }
  return result;
}

void Evaluator::combine(const Pattern *pattern, const Row &left, ArrayRef<const Row *> candidates,
                        const Row &seed, Solutions &result) {
  bool matched = false;
  for (const Row *right : candidates) {
    if (!budget_.spend(2 * costOf(left)) || !problem_.empty())
      return;
    Row merged = left;
    bool compatible = true;
    bool overlaps = false;
    for (auto [cell, other, given] : llvm::zip(merged, *right, seed)) {
      compatible &= !cell || !other || cell == other;
      overlaps |= cell && other && !given;
      cell = cell ? cell : other;
    }
    if (!compatible || !passes(pattern->conditions, {merged}))
      continue;
    if (pattern->kind != Pattern::Minus)
      matched |= add(result, std::move(merged));
    else if (overlaps)
      return;
  }
  if (!matched && (pattern->kind == Pattern::LeftJoin || pattern->kind == Pattern::Minus))
    add(result, left);
}

} // namespace sparql_tidy
