#include "testing/Sample.h"

#include "eval/Update.h"
#include "rdf/Reader.h"

namespace sparql_tidy::testing {

constexpr uint64_t StepsPerResult = 100000;

Sample::Sample(uint32_t seed, StringRef symbol) : generator(seed) {
  constexpr unsigned Datasets = 6;
  do {
    text = generator.expand(symbol);
    query = parse(text);
  } while (!query.isValid());
  quads.emplace_back();
  while (quads.size() < Datasets)
    quads.push_back(generator.quads(job.algebra.terms));
  for (const std::vector<Quad> &each : quads)
    datasets.emplace_back(each);
}

Solutions Sample::answersOf(const Pattern *pattern, const Dataset &dataset) {
  Budget budget(StepsPerResult);
  Evaluator evaluator(dataset, job.algebra.terms, budget,
                      {job.algebra.terms.literal("2020-01-01T00:00:00Z", Datatype::DateTime)});
  return llvm::expectedToStdOptional(evaluator.run(pattern)).value_or(Solutions());
}

/// USING overrides WITH, which only replaces the default graph (SPARQL 1.1 Update, 3.1.3).
static Dataset datasetFor(const Operation &operation, const Dataset &available) {
  if (!operation.defaultGraphs.empty() || !operation.namedGraphs.empty())
    return describedDataset(operation, available);
  Dataset dataset = available;
  if (operation.target)
    dataset.defaultGraph = available.named.lookup(operation.target);
  return dataset;
}

static std::string spellCell(Term term) {
  if (term->isTriple())
    return "<<(" + spellCell(term->parts[0]) + " " + toSparql(term->parts[1]) + " " +
           spellCell(term->parts[2]) + ")>>";
  // The blank nodes of the data have names that can be compared.
  return term->isBlank() && term->text.starts_with("-") ? "[]" : toSparql(term);
}

/// A line for each row, with its variables by name.
static void addRows(const Answers &answers, StringRef start, std::vector<std::string> &lines) {
  for (const Row &row : answers.rows) {
    std::vector<std::string> cells;
    for (auto [column, cell] : llvm::zip(answers.columns, row))
      if (cell)
        cells.push_back(toSparql(column) + "=" + spellCell(cell));
    llvm::sort(cells);
    lines.push_back(start.str() + llvm::join(cells, " ") + " .\n");
  }
}

static void addQuads(ArrayRef<Quad> quads, StringRef start, TermTable &terms,
                     std::vector<std::string> &lines) {
  for (const auto &[triple, graph] : quadsWithout(quads, {}))
    lines.push_back(start.str() + spellCell(terms.triple(triple[0], triple[1], triple[2])) +
                    (graph ? toSparql(graph) : "") + "\n");
}

std::optional<std::string> Sample::resultOf(const Operation &operation, const Pattern *root,
                                            const Dataset &available) {
  TermTable &terms = job.algebra.terms;
  Dataset dataset = datasetFor(operation, available);
  Budget budget(StepsPerResult);
  Evaluator evaluator(dataset, terms, budget);
  std::optional<Solutions> rows =
      root ? llvm::expectedToStdOptional(evaluator.run(root)) : Solutions(1);
  if (!rows || evaluator.reliability.arbitrary ||
      (evaluator.reliability.arbitrarySlice && operation.form != Operation::Ask))
    return std::nullopt;
  std::vector<std::string> lines;
  if (operation.form == Operation::Update) {
    addQuads(instantiate(operation.deleted, *rows, terms, operation.target), "delete ", terms,
             lines);
    addQuads(instantiate(operation.inserted, *rows, terms, operation.target), "insert ", terms,
             lines);
  } else {
    Budget again(StepsPerResult);
    addRows(llvm::cantFail(answer(operation, root, dataset, terms, again)), "", lines);
  }
  llvm::sort(lines);
  return llvm::join(lines, "");
}

std::string Sample::difference(const Operation &left, const Pattern *leftRoot,
                               const Operation &right, const Pattern *rightRoot) {
  for (auto [data, dataset] : llvm::zip(quads, datasets)) {
    std::optional<std::string> a = resultOf(left, leftRoot, dataset);
    std::optional<std::string> b = a ? resultOf(right, rightRoot, dataset) : std::nullopt;
    if (b && a != b)
      return writeTriG(data, left.prefixes) + "gives\n" + *a + "and\n" + *b;
    if (b && !b->empty())
      ++compared;
  }
  return "";
}

std::string Sample::difference(const Query &left, const Query &right) {
  if (left.operations.size() != right.operations.size())
    return "the numbers of operations differ";
  std::string found;
  for (auto [a, b] : llvm::zip(left.operations, right.operations))
    found += difference(a, a.root, b, b.root);
  return found;
}

} // namespace sparql_tidy::testing
