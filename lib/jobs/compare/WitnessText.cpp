#include "jobs/compare/WitnessText.h"

#include "algebra/InternalNames.h"
#include "eval/ResultFormats.h"
#include "rdf/Reader.h"
#include "support/Text.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/StringSet.h>

namespace sparql_tidy {

using verify::Witness;

static bool isDeletion(const Witness &witness) { return witness.solution[0]->text == "true"; }

static std::string describeEffect(const Witness &witness, ArrayRef<Prefix> prefixes) {
  const Row &row = witness.solution;
  std::string text = "the triple";
  for (Term part : ArrayRef(row).slice(1, 3))
    text += " " + toSparql(part, prefixes);
  if (Term graph = row[4])
    text += " of the graph " + toSparql(graph, prefixes);
  bool isInBoth = witness.inLeft > 0 && witness.inRight > 0;
  return text + (isDeletion(witness) ? " is deleted " : " is inserted ") +
         (isInBoth ? "more often" : "only") +
         (witness.inLeft > witness.inRight ? " on the left" : " on the right");
}

static std::string describeDifference(const Witness &witness, CompareOptions::Relation relation,
                                      ArrayRef<Prefix> prefixes) {
  std::vector<std::string> cells;
  for (auto [column, cell] : llvm::zip(witness.left.columns, witness.solution))
    if (cell)
      cells.push_back(toSparql(column) + " = " + toSparql(cell, prefixes));
  std::string row =
      cells.empty() ? "the answer that binds nothing" : "the answer " + llvm::join(cells, ", ");
  if (witness.orderDiffers)
    return row + " comes before another on the left, and after it on the right";
  if (relation == CompareOptions::Subsumed)
    return row + " of the left is not part of any answer of the right";
  if (witness.inLeft > 0 && witness.inRight > 0)
    return row + " comes " + counted(witness.inLeft, "time") + " on the left and " +
           counted(witness.inRight, "time") + " on the right";
  return row + " comes only on the " + (witness.inLeft > 0 ? "left" : "right");
}

static std::vector<Prefix> prefixesOf(const Query &left, const Query &right) {
  std::vector<Prefix> prefixes;
  llvm::StringSet<> names;
  auto add = [&](const Prefix &prefix) {
    if (names.insert(prefix.name).second)
      prefixes.push_back(prefix);
  };
  for (const Operation &operation :
       llvm::concat<const Operation>(left.operations, right.operations))
    llvm::for_each(operation.prefixes, add);
  add({"", "http://example.org/"});
  return prefixes;
}

static std::string localDataOf(std::vector<Quad> quads, ArrayRef<Prefix> prefixes) {
  std::erase_if(quads, [](const Quad &quad) { return isInternal(quad.graph); });
  return writeTriG(quads, prefixes);
}

static Comparison::Pairs remoteDataOf(ArrayRef<Quad> quads, ArrayRef<Prefix> prefixes) {
  TermTable names;
  llvm::MapVector<StringRef, std::vector<Quad>> byEndpoint;
  for (const Quad &quad : quads)
    if (StringRef place = quad.graph ? quad.graph->text : "";
        place.consume_front(RemoteNamespace)) {
      auto [endpoint, graph] = place.split(' ');
      byEndpoint[endpoint].push_back({quad.triple, graph.empty() ? nullptr : names.iri(graph)});
    }
  Comparison::Pairs found;
  for (const auto &[endpoint, own] : byEndpoint)
    found.emplace_back(endpoint, writeTriG(own, prefixes));
  return found;
}

static std::vector<std::string> cellsOf(ArrayRef<Term> row, ArrayRef<Prefix> prefixes) {
  std::vector<std::string> cells;
  for (Term cell : row)
    cells.push_back(cell ? toSparql(cell, prefixes) : "");
  return cells;
}

static bool callsNow(const Query &query) {
  return llvm::any_of(query.tree.tokens, [](const syntax::Token &token) {
    return token.kind == syntax::Tok::FunctionName && token.function == Function::Now;
  });
}

Comparison comparisonOf(const verify::Verdict &verdict, CompareOptions::Relation relation,
                        const Query &left, const Query &right) {
  Comparison result{static_cast<Comparison::Verdict>(verdict.kind), verdict.explanation};
  result.ignoresOrder = verdict.ignoresOrder;
  result.isOfUpdates = left.isUpdate() && right.isUpdate();
  for (auto [from, to] : verdict.renaming)
    if (from != to && verdict.kind != verify::Verdict::Unknown)
      result.renaming.emplace_back(from->text, to->text);
  if (!verdict.witness)
    return result;

  const Witness &witness = *verdict.witness;
  std::vector<Prefix> prefixes = prefixesOf(left, right);
  result.witness = localDataOf(witness.quads, prefixes);
  result.services = remoteDataOf(witness.quads, prefixes);
  result.caveat = verdict.caveat;
  for (const auto &[triple, graph] : witness.quads)
    if (!isInternal(graph))
      result.quads.push_back(cellsOf({triple[0], triple[1], triple[2], graph}, prefixes));
  for (auto [variable, value] : verdict.values)
    result.values.emplace_back(variable->isVariable() ? toSparql(variable) : variable->text.str(),
                               toSparql(value));
  if (callsNow(left) || callsNow(right))
    result.values.emplace_back("NOW()", quoteString(verify::WitnessTime) + "^^<" +
                                            XsdNamespace.str() + "dateTime>");
  for (auto [column, cell] : llvm::zip(witness.left.columns, witness.solution))
    if (cell)
      result.solution.emplace_back(column->text, toSparql(cell));
  if (result.isOfUpdates) {
    result.explanation = describeEffect(witness, prefixes);
    result.showsDeletion = isDeletion(witness);
    result.leftResult = localDataOf(witness.after[0], prefixes);
    result.rightResult = localDataOf(witness.after[1], prefixes);
    return result;
  }
  result.explanation = describeDifference(witness, relation, prefixes);
  result.columns = cellsOf(witness.left.columns, prefixes);
  for (const Row &row : witness.left.rows)
    result.leftRows.push_back(cellsOf(row, prefixes));
  for (const Row &row : witness.right.rows)
    result.rightRows.push_back(cellsOf(row, prefixes));
  for (auto [answers, table] :
       {std::pair(&witness.left, &result.leftResult), {&witness.right, &result.rightResult}}) {
    llvm::raw_string_ostream out(*table);
    writeTable(out, *answers, prefixes);
  }
  return result;
}

} // namespace sparql_tidy
