#include "eval/Answers.h"

#include "algebra/InternalNames.h"

#include <llvm/ADT/SetVector.h>

#include <set>

namespace sparql_tidy {

Term instantiate(Term term, const Row &row, DenseMap<Term, Term> &blanks, TermTable &terms) {
  if (term->isVariable())
    return row[term->id];
  if (term->isBlank())
    return blanks.contains(term) ? blanks[term] : blanks[term] = terms.freshBlank();
  if (!term->isTriple())
    return term;
  Triple parts = term->parts;
  for (Term &part : parts)
    part = instantiate(part, row, blanks, terms);
  return Calculator(terms).apply(Function::Triple, parts);
}

std::vector<Quad> instantiate(ArrayRef<TemplateQuad> quads, const Solutions &rows, TermTable &terms,
                              Term otherwise) {
  std::vector<Quad> made;
  for (const Row &row : rows) {
    DenseMap<Term, Term> blanks;
    for (const TemplateQuad &quad : quads) {
      Triple triple = quad.triple.terms();
      for (Term &part : triple)
        part = instantiate(part, row, blanks, terms);
      Term graph = quad.graph ? instantiate(quad.graph, row, blanks, terms) : otherwise;
      if ((kindOf(triple[0]) & kinds::Resource) && kindOf(triple[1]) == kinds::Iri && triple[2] &&
          (!quad.graph || kindOf(graph) == kinds::Iri))
        made.push_back({triple, graph});
    }
  }
  return made;
}

static std::vector<Triple> construct(const Operation &operation, const Solutions &rows,
                                     TermTable &terms) {
  std::vector<Triple> triples;
  for (const Quad &quad : instantiate(operation.inserted, rows, terms))
    triples.push_back(quad.triple);
  return triples;
}

/// The concise bounded description: a resource's triples, and those of the blank nodes they lead
/// to.
static std::vector<Triple> describe(const Operation &operation, const Solutions &rows,
                                    const Graph &graph) {
  llvm::SetVector<Term> resources(operation.described.begin(), operation.described.end());
  for (const Row &row : rows)
    resources.insert(row.begin(), row.end());
  resources.remove(nullptr);
  std::vector<Triple> triples;
  for (size_t index = 0; index < resources.size(); ++index)
    for (const Triple &triple : graph.matching({resources[index], nullptr, nullptr})) {
      triples.push_back(triple);
      if (triple[2]->isBlank())
        resources.insert(triple[2]);
    }
  return triples;
}

Expected<Answers> answer(const Operation &operation, const Pattern *root, const Dataset &dataset,
                         TermTable &terms, Budget &budget, Circumstances circumstances, Row given) {
  Evaluator evaluator(dataset, terms, budget, circumstances);
  Expected<Solutions> rows = evaluator.run(root, std::move(given));
  if (!rows)
    return rows.takeError();
  Answers result{{}, {}, {}, evaluator.reliability};
  if (operation.form == Operation::Construct || operation.form == Operation::Describe) {
    result.reliability.arbitrary |=
        result.reliability.arbitrarySlice || holds(*rows, circumstances.undetermined);
    result.columns = {terms.variable("subject"), terms.variable("predicate"),
                      terms.variable("object")};
    budget.spend(uint64_t{rows->size()} * operation.inserted.size());
    Graph graph(operation.form == Operation::Construct
                    ? construct(operation, *rows, terms)
                    : describe(operation, *rows, dataset.defaultGraph));
    for (const Triple &triple : graph.triples())
      result.rows.emplace_back(triple.begin(), triple.end());
    return result;
  }
  if (operation.form == Operation::Ask)
    rows->resize(std::min<size_t>(rows->size(), 1));
  for (const Assignment &column : root->selection->columns)
    if (!llvm::is_contained(result.columns, column.variable))
      result.columns.push_back(column.variable);
  for (const Row &row : *rows)
    result.rows.emplace_back(
        llvm::map_range(result.columns, [&](Term column) { return row[column->id]; }));
  if (operation.form == Operation::Select)
    result.ranks = std::move(evaluator.ranks);
  return result;
}

Dataset describedDataset(const Operation &operation, const Dataset &available) {
  Dataset result;
  std::vector<Triple> merged;
  for (const auto &[name, graph] : available.named) {
    if (llvm::is_contained(operation.defaultGraphs, name))
      llvm::append_range(merged, graph.triples());
    if (llvm::is_contained(operation.namedGraphs, name) || isInternal(name))
      result.named[name] = graph;
  }
  result.defaultGraph = Graph(std::move(merged));
  return result;
}

bool holds(const Solutions &rows, Term term) {
  return term && llvm::any_of(rows, [&](const Row &row) { return llvm::is_contained(row, term); });
}

bool isPartOf(const Row &part, const Row &whole) {
  return std::equal(part.begin(), part.end(), whole.begin(),
                    [](Term a, Term b) { return !a || a == b; });
}

void keepMaximal(Solutions &rows) {
  // Rows have few different domains, so each row is cut down to each of them.
  std::set<SmallVector<bool>> domains;
  for (const Row &row : rows)
    domains.emplace(llvm::map_range(row, [](Term cell) { return cell != nullptr; }));
  std::set<Row> covered;
  for (const Row &row : rows)
    for (const SmallVector<bool> &domain : domains) {
      Row part = row;
      for (auto [cell, kept] : llvm::zip(part, domain))
        cell = kept ? cell : nullptr;
      if (part != row)
        covered.insert(std::move(part));
    }
  std::erase_if(rows, [&](const Row &row) { return !covered.insert(row).second; });
}

} // namespace sparql_tidy
