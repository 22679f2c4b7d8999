#include "jobs/Evaluate.h"

#include "analysis/Correlation.h"
#include "eval/ResultFormats.h"
#include "jobs/Job.h"
#include "jobs/LoadData.h"
#include "jobs/QlRemarks.h"
#include "rdf/Reader.h"
#include "schema/Certain.h"

namespace sparql_tidy {
namespace {

using Mapping = SmallVector<std::pair<Term, Term>>;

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

/// The query with the table of its certain answers in place of its WHERE clause.
Expected<const Pattern *> overCertainAnswers(const Operation &operation, const Graph &data,
                                             Job &job, Budget &budget,
                                             std::vector<std::string> &remarks) {
  if (!job.settings.schema)
    return failure("certain answers need a schema");
  Expected<std::vector<schema::QueryTree>> trees = schema::treesOf(operation, job.algebra);
  if (!trees)
    return trees.takeError();
  schema::Ql ql(*job.settings.schema, job.algebra.terms);
  llvm::append_range(remarks, remarksOn(ql));
  std::vector<Triple> triples = ql.facts;
  llvm::append_range(triples, data.triples());
  Graph graph(std::move(triples));
  std::vector<std::string> conflict;
  for (const Triple &triple : schema::findContradiction(graph, ql))
    conflict.push_back(toSparql(triple[0], operation.prefixes) + " " +
                       toSparql(triple[1], operation.prefixes) + " " +
                       toSparql(triple[2], operation.prefixes));
  if (!conflict.empty())
    return failure("the data is inconsistent with the schema, which rules out " +
                   llvm::join(conflict, " together with "));
  Expected<const Pattern *> table =
      schema::certainAnswers(*trees, operation.root->possible, graph, ql, job.algebra, budget);
  if (!table)
    return table.takeError();
  return job.algebra.withChild(operation.root, 0, *table);
}

void writeAnswers(raw_ostream &out, const Answers &answers, Operation::Form form,
                  Evaluation::Format format, ArrayRef<Prefix> prefixes) {
  if (format == Evaluation::Json)
    return writeResultsJson(out, answers, form == Operation::Ask);
  if (form == Operation::Ask) {
    out << (answers.rows.empty() ? "false\n" : "true\n");
  } else if (format == Evaluation::Csv) {
    writeCsv(out, answers);
  } else if (format != Evaluation::Table) {
    writeTsv(out, answers);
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
      remarks.push_back("FROM names " + toSparql(name) +
                        ", which is not among the named graphs; it counts as empty");
  if (!operation.defaultGraphs.empty() || !operation.namedGraphs.empty())
    dataset = describedDataset(operation, dataset);

  Budget budget(settings.budget * limits::EvaluationFactor, settings.cancelled);
  const Pattern *root = operation.root;
  if (evaluation.answers == Evaluation::Certain)
    if (Error error = overCertainAnswers(operation, dataset.defaultGraph, job, budget, remarks)
                          .moveInto(root))
      return error;
  Expected<Answers> answers =
      answer(operation, root, dataset, terms, budget,
             {evaluation.now.empty() ? nullptr : terms.literal(evaluation.now, Datatype::DateTime)},
             seedFor(*mapping, root, terms));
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
