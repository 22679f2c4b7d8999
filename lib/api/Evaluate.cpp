#include "api/Evaluate.h"

#include "analysis/Correlation.h"
#include "api/Job.h"
#include "api/ResultFormats.h"
#include "eval/Load.h"

namespace sparql_tidy {
namespace {

using Mapping = SmallVector<std::pair<Term, Term>>;

Expected<std::vector<Quad>> loadData(ArrayRef<DataFile> files, Algebra &algebra) {
  std::vector<Quad> quads;
  for (const DataFile &file : files) {
    size_t before = quads.size();
    if (Error error = loadRdf(file.name, file.text, file.base, algebra, quads))
      return error;
    for (Quad &quad : llvm::drop_begin(quads, before))
      if (!quad.graph && !file.graph.empty())
        quad.graph = algebra.terms.iri(file.graph);
  }
  return quads;
}

/// A mapping is written as the arguments of a function would be, with the query's prefixes.
Expected<Mapping> parseMapping(StringRef text, const Operation &operation, Job &job) {
  std::string wrapped = "ASK { FILTER(COALESCE(" + text.str() + "\n)) }";
  ParseOptions options = job.options;
  options.prefixes = operation.prefixes;
  Query query = parseQuery(wrapped, options, job.algebra);
  auto malformed = [&](const Twine &cause) {
    return failure("a mapping is written as '?x = :a, ?y = 1': " + cause);
  };
  if (!query.isValid())
    return malformed(query.errors[0].message);
  const Pattern *filter = query.operations[0].root->child();
  if (filter->conditions.size() != 1)
    return malformed("the brackets do not match");
  Mapping mapping;
  for (const Expr *pair : filter->conditions[0]->arguments) {
    if (!pair->is(Function::Equal) || pair->arguments[0]->kind != Expr::Variable ||
        pair->arguments[1]->kind != Expr::Constant)
      return malformed("found '" + query.tree.textOf(pair->syntax) + "'");
    mapping.emplace_back(pair->arguments[0]->term, pair->arguments[1]->term);
  }
  return mapping;
}

/// The part of a mapping that can be put into the pattern, so that only answers near it are
/// computed.
Row seedFor(const Mapping &mapping, const Pattern *root, const TermTable &terms) {
  Row seed(terms.variableCount());
  VarSet given;
  for (auto [variable, value] : mapping)
    if (root->possible.contains(variable) && root->child()->certain.contains(variable)) {
      seed[variable->id] = value;
      given.insert(variable);
    }
  bool isSafe =
      !root->selection->grouped && !root->selection->isSliced() && isJoinLike(root->child(), given);
  return isSafe ? seed : Row();
}

bool isAmong(const Mapping &mapping, const Answers &answers, bool partial) {
  Row wanted(answers.columns.size());
  for (auto [variable, value] : mapping) {
    size_t column = llvm::find(answers.columns, variable) - answers.columns.begin();
    if (column == wanted.size() || (wanted[column] && wanted[column] != value))
      return false;
    wanted[column] = value;
  }
  return llvm::any_of(answers.rows, [&](const Row &row) {
    return partial ? isPartOf(wanted, row) : wanted == row;
  });
}

void writeAnswers(raw_ostream &out, const Answers &answers, Operation::Form form,
                  Evaluation::Format format, ArrayRef<Prefix> prefixes) {
  if (format == Evaluation::Json)
    return writeResultsJson(out, answers, form == Operation::Ask);
  if (form == Operation::Ask) {
    out << (answers.rows.empty() ? "false\n" : "true\n");
  } else if (format != Evaluation::Table) {
    (format == Evaluation::Csv ? writeCsv : writeTsv)(out, answers);
  } else if (form == Operation::Select) {
    writeTable(out, answers, prefixes);
  } else {
    std::vector<Quad> quads;
    for (const Row &row : answers.rows)
      quads.push_back({{row[0], row[1], row[2]}});
    out << writeTriG(quads, prefixes);
  }
}

} // namespace

Expected<std::vector<std::string>> evaluate(StringRef text, const Evaluation &evaluation,
                                            const Settings &settings, raw_ostream &out) {
  Job job(settings);
  TermTable &terms = job.algebra.terms;
  Expected<Query> query = job.parseValid(text);
  if (!query)
    return query.takeError();
  if (query->isUpdate() || query->usesExtensions)
    return failure(query->isUpdate() ? "only queries are evaluated, not updates"
                                     : "syntax that is particular to one engine is not evaluated");
  const Operation &operation = query->operations[0];
  Expected<Mapping> mapping =
      evaluation.mapping ? parseMapping(*evaluation.mapping, operation, job) : Mapping();
  if (!mapping)
    return mapping.takeError();
  Expected<std::vector<Quad>> quads = loadData(evaluation.data, job.algebra);
  if (!quads)
    return quads.takeError();

  std::vector<std::string> remarks;
  Dataset dataset(*quads);
  for (Term name : llvm::concat<const Term>(operation.defaultGraphs, operation.namedGraphs))
    if (!dataset.named.contains(name))
      remarks.push_back("FROM names " + spell(name) +
                        ", which is not among the named graphs; it counts as empty");
  if (!operation.defaultGraphs.empty() || !operation.namedGraphs.empty())
    dataset = describedDataset(operation, dataset);

  Budget budget(settings.budget * limits::EvaluationFactor, settings.cancelled);
  Expected<Answers> answers =
      answer(operation, operation.root, dataset, terms, budget,
             evaluation.now.empty() ? nullptr : terms.literal(evaluation.now, Datatype::DateTime),
             seedFor(*mapping, operation.root, terms));
  if (!answers)
    return answers.takeError();
  if (evaluation.answers == Evaluation::Maximal)
    keepMaximal(answers->rows);
  if (evaluation.mapping)
    answers->rows.assign(isAmong(*mapping, *answers, evaluation.partial), {});
  writeAnswers(out, *answers, evaluation.mapping ? Operation::Ask : operation.form,
               evaluation.format, operation.prefixes);
  return remarks;
}

} // namespace sparql_tidy
