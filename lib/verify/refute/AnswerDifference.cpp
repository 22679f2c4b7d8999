#include "verify/refute/AnswerDifference.h"

#include "eval/FreshValues.h"

#include <map>

namespace sparql_tidy::verify {

static void alignColumns(Answers &left, Answers &right) {
  SmallVector<Term, 8> columns = left.columns;
  llvm::copy_if(right.columns, std::back_inserter(columns),
                [&](Term c) { return !llvm::is_contained(left.columns, c); });
  for (Answers *side : {&left, &right}) {
    for (Row &row : side->rows) {
      Row aligned(columns.size());
      for (auto [column, cell] : llvm::zip(side->columns, row))
        aligned[llvm::find(columns, column) - columns.begin()] = cell;
      row = std::move(aligned);
    }
    side->columns = columns;
  }
}

/// A column that has a value that the data does not decide can show no difference.
static void maskUndetermined(Answers &left, Answers &right, Term undetermined) {
  for (size_t column = 0; column < left.columns.size(); ++column) {
    auto rows = llvm::concat<Row>(left.rows, right.rows);
    if (llvm::any_of(rows, [&](const Row &row) { return row[column] == undetermined; }))
      for (Row &row : rows)
        row[column] = undetermined;
  }
}

static bool findReversal(Witness &witness) {
  // The first and last rank of each answer, on each side.
  std::map<Row, std::array<std::pair<size_t, size_t>, 2>> spans;
  for (size_t side : {0, 1}) {
    const Answers &answers = side ? witness.right : witness.left;
    for (auto [row, rank] : llvm::reverse(llvm::zip_equal(answers.rows, answers.ranks)))
      spans[row][side].first = rank;
    for (auto [row, rank] : llvm::zip_equal(answers.rows, answers.ranks))
      spans[row][side].second = rank;
  }
  for (const Row &a : witness.left.rows)
    for (const Row &b : witness.left.rows)
      if (spans[a][0].second < spans[b][0].first && spans[b][1].second < spans[a][1].first) {
        witness.solution = a;
        return witness.orderDiffers = true;
      }
  return false;
}

bool findDifference(const Claim &claim, Witness &witness, TermTable &terms) {
  Answers &left = witness.left;
  Answers &right = witness.right;
  if (left.reliability.arbitrary || right.reliability.arbitrary)
    return false;
  alignColumns(left, right);
  maskUndetermined(left, right, terms.blank(UndeterminedLabel));
  Operation::Form form = claim.isOfUpdates() ? Operation::Update : claim.left.operation->form;
  bool isGraph = form >= Operation::Construct;
  bool both = claim.relation == QueryRelation::Equivalent;
  bool asBags = claim.relation != QueryRelation::Subsumed && (claim.asBags || (isGraph && both));
  bool mayExtend = claim.relation == QueryRelation::Subsumed && !isGraph;
  if (left.reliability.arbitrarySlice || right.reliability.arbitrarySlice) {
    size_t a = asBags ? left.rows.size() : !left.rows.empty();
    size_t b = asBags ? right.rows.size() : !right.rows.empty();
    if (a == b || (a < b && !both))
      return false;
  }
  std::map<Row, std::array<size_t, 2>> counts;
  for (Answers *side : {&left, &right})
    for (Row &row : side->rows) {
      // What is made anew in each run has no name to compare.
      for (Term &cell : row)
        if (cell)
          cell = withoutUuidNumbers(isGraph ? withoutBlankLabels(cell, terms) : cell, terms);
      ++counts[row][side == &right];
    }
  for (const Row &row : llvm::concat<const Row>(left.rows, right.rows)) {
    auto [a, b] = counts[row];
    // Engines agree only that a description has the resource's own values.
    if (form == Operation::Describe && !(row[0]->isIri() && row[2]->isLiteral()))
      continue;
    if (mayExtend)
      b = llvm::count_if(right.rows, [&](const Row &whole) { return isPartOf(row, whole); });
    bool lacks = asBags ? b < a : a > 0 && b == 0;
    bool exceeds = asBags ? a < b : b > 0 && a == 0;
    if (lacks || (both && exceeds)) {
      std::tie(witness.solution, witness.inLeft, witness.inRight) = std::tuple(row, a, b);
      return true;
    }
  }
  return both && !left.ranks.empty() && !right.ranks.empty() && findReversal(witness);
}

} // namespace sparql_tidy::verify
