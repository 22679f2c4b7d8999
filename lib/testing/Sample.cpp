#include "testing/Sample.h"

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
                      job.algebra.terms.literal("2020-01-01T00:00:00Z", Datatype::DateTime));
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

/// A line for each valid quad that a template of an update makes.
static void addQuads(ArrayRef<TemplateQuad> quads, Term defaultGraph, const Solutions &rows,
                     StringRef start, TermTable &terms, std::vector<std::string> &lines) {
  llvm::DenseSet<std::pair<Term, Term>> made;
  for (const Row &row : rows) {
    DenseMap<Term, Term> blanks;
    for (const TemplateQuad &quad : quads) {
      Term graph = quad.graph ? instantiate(quad.graph, row, blanks, terms) : defaultGraph;
      Term triple =
          instantiate(terms.triple(quad.triple.subject, quad.triple.predicate, quad.triple.object),
                      row, blanks, terms);
      if (triple && (!quad.graph || kindOf(graph) == kinds::Iri) &&
          made.insert({triple, graph}).second)
        lines.push_back(start.str() + spellCell(triple) + (graph ? toSparql(graph) : "") + "\n");
    }
  }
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
    Term graph = operation.target;
    addQuads(operation.deleted, graph, *rows, "delete ", terms, lines);
    addQuads(operation.inserted, graph, *rows, "insert ", terms, lines);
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
