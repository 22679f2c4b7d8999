// The table of commands and options.
#include "cli/Commands.h"

#include "report/Explanations.h"
#include "report/FindingFormats.h"
#include "report/ReviewReport.h"
#include "report/StatisticsReport.h"

namespace sparql_tidy::cli {

constexpr unsigned Any = ~0U;

ArrayRef<Option> commonOptions() {
  static constexpr Option Options[] = {
      {"--dialect", "NAME", "the engine's dialect; 'standard' by default"},
      {"--sparql", "1.1|1.2", "the version of the standard; 1.2 by default"},
      {"--base-iri", "IRI", "resolve relative IRIs against this"},
      {"--prefix", "NAME=IRI", "declare a prefix for every query; repeatable"},
      {"--templates", "", "treat {{ x }}, ${x}, %x% and the like as holes"},
      {"--schema", "FILE", "an ontology in Turtle, N-Triples or RDF/XML; repeatable"},
      {"--closed-under-schema", "",
       "the data holds all that the schema implies, so rewrites may rely on it"},
      {"--summary", "FILE", "what the data holds: a file from 'summarize', VoID, or SHACL shapes"},
      {"--config", "FILE", "use this configuration, not the nearest .sparql-tidy.yaml"},
      {"--no-config", "", "use no configuration file"},
      {"--threads", "N", "how many cores to use; all by default"},
      {"--enable", "RULES", "turn on rules or groups, with commas between them, or 'all'"},
      {"--disable", "RULES", "turn them off; --enable has the last word"},
      {"--stdin-name", "PATH", "the name, kind and configuration that '-' is to have"},
      {"--budget", "STEPS", "how much work the prover may do for one query"},
      {"--engine", "NAME",
       "the engine that runs the queries: jena, oxigraph, rdflib, comunica, virtuoso, rdf4j, "
       "blazegraph or plain; 'any' by default"},
      {"--rules", "DIR", "also use the rewrite rules in this folder; repeatable"},
      {"--indent", "SIZE", "the spaces of one level of indentation, or 'tab'; 2 by default"},
      {"--width", "COLUMNS", "where lines are wrapped, or 'off'; 100 by default"},
      {"--keyword-case", "upper|lower|keep", "of keywords and functions; 'upper' by default"},
  };
  return Options;
}

#define QUERY_OPTIONS                                                                              \
  "--dialect --sparql --base-iri --prefix --schema --templates --config --no-config --budget"

static ArrayRef<Option> checkOptions() {
  static const std::string Formats = llvm::join(namesOf(findingFormats()), "|");
  static const Option Options[] = {
      {"--fix", "", "apply the safe fixes"},
      {"--unsafe-fixes", "", "with --fix or --diff: also those that change the meaning"},
      {"--diff", "", "print the fixes as a patch, and change no file"},
      {"--fail-on", "hint|info|warning|error|never", "the least severity that gives status 1"},
      {"--format", Formats, "how to report"},
      {"--all", "", "show each finding, however often it is repeated"},
      {"--baseline", "FILE", "report only findings that are not in this file"},
      {"--write-baseline", "FILE", "record the findings there, and report none"},
  };
  return Options;
}

static constexpr Option InitOptions[] = {
    {"--with-baseline", "", "also record today's findings, so that only new ones are reported"},
    {"--print", "", "print the configuration, and write nothing"},
};

static constexpr Option FormatFlags[] = {
    {"--check", "", "change nothing; status 1 if a file would change"},
    {"--diff", "", "the same, and print the changes as a patch"},
};

static ArrayRef<Option> reviewOptions() {
  static const std::string Formats = llvm::join(namesOf(reviewFormats()), "|");
  static const Option Options[] = {
      {"--base", "REV", "compare with the commit where the work left this one"},
      {"--head", "REV", "review this commit, not the files as they are"},
      {"--format", Formats, "how to report"},
      {"--fail-on", "change|hint|info|warning|error|never",
       "status 1 for a new finding this severe; with 'change', for warnings and any change of "
       "meaning"},
  };
  return Options;
}

static constexpr Option OptimizeOptions[] = {
    {"--form", "fast|opt-normal|nr|depth-one", "the form to aim for; 'fast' by default"},
    {"--diff", "", "print a patch instead of the query"},
    {"--trace", "", "show each step and its proof on standard error"},
    {"--in-place", "", "replace the file"},
};

static constexpr Option TuneOptions[] = {
    {"--endpoint", "URL", "where to run the queries; there is no default"},
    {"--time", "SECONDS", "how long the race may take; 30 by default"},
    {"--allow-service", "", "also run a query with SERVICE, which may reach other servers"},
    {"--form", "fast|opt-normal|nr|depth-one", "the form of the first variant; 'fast' by default"},
    {"--diff", "", "print a patch instead of the query"},
    {"--trace", "", "show each variant and each run on standard error"},
    {"--in-place", "", "replace the file"},
};

static constexpr Option CompareFlags[] = {
    {"--relation", "equivalent|contained|subsumed", "of LEFT to RIGHT; without it, report all"},
    {"--semantics", "bag|set", "bags by default for equivalence, sets otherwise"},
    {"--rename", "", "allow any one-to-one renaming of the selected variables"},
    {"--answers", "all|certain", "with 'certain', compare the certain answers under the schema"},
    {"--witness", "FILE", "save the counterexample's dataset as TriG"},
    {"--format", "text|json", "how to report"},
};

static constexpr Option EvalOptions[] = {
    {"--data", "FILE", "Turtle, TriG, N-Triples, N-Quads or RDF/XML; repeatable"},
    {"--named", "[IRI=]FILE", "a file as a named graph; repeatable"},
    {"--format", "table|csv|tsv|json", "how to write the result"},
    {"--answers", "all|maximal|certain", "which answers to keep"},
    {"--is-answer", "MAPPING", "only say whether '?x = :a, ?y = 1' is an answer"},
    {"--is-part", "MAPPING", "only say whether it is part of one"},
};

static ArrayRef<Option> whyOptions() {
  static const std::string Formats = llvm::join(namesOf(findingFormats()), "|");
  static const Option Options[] = {
      {"--data", "FILE", "Turtle, TriG, N-Triples, N-Quads or RDF/XML; repeatable"},
      {"--named", "[IRI=]FILE", "a file as a named graph; repeatable"},
      {"--endpoint", "URL", "send the probes there, in place of reading files"},
      {"--time", "SECONDS", "how long the endpoint may take in all; 30 by default"},
      {"--allow-service", "", "also probe a query with SERVICE, which may reach other servers"},
      {"--trace", "", "show each query that is sent on standard error"},
      {"--format", Formats, "how to report"},
  };
  return Options;
}

static ArrayRef<Option> statsOptions() {
  static const std::string Formats = llvm::join(namesOf(statisticsFormats()), "|");
  static const Option Options[] = {
      {"--format", Formats, "how to report"},
      {"--table-only", "", "only classify, which is several times quicker"},
  };
  return Options;
}

static constexpr Option SummarizeOptions[] = {
    {"--output", "FILE", "where to write the summary; '-' is standard output"},
    {"--no-values", "", "name no term of the data but properties, classes and datatypes"},
    {"--shard", "", "keep what a later merge with other shards needs"},
    {"--endpoint", "URL", "query this endpoint in place of reading files"},
    {"--time", "SECONDS", "how long to query it for at most; 600 by default"},
};

static constexpr Option ProxyOptions[] = {
    {"--upstream", "URL", "the endpoint; there is no default"},
    {"--listen", "[HOST:]PORT", "127.0.0.1:8891 by default; port 0 takes a free one"},
    {"--endpoint-only", "", "serve no other path of the upstream's host"},
    {"--allow-admin", "", "pass on administration paths even when listening beyond loopback"},
    {"--timeout", "SECONDS", "how long the upstream may be silent; 300 by default"},
    {"--client-timeout", "SECONDS", "how long a client may neither send nor read; 60 by default"},
    {"--max-request", "MIB", "the largest request body; 64 by default"},
    {"--cache", "MIB", "the memory for remembered rewrites; 64 by default"},
};
static constexpr Option LspOptions[] = {
    {"--stdio", "", "the only transport; some editors ask for it"},
    {"--clientProcessId", "PID", "end when this process, the editor, has ended"}};

static ArrayRef<Option> explainOptions() {
  static const std::string Formats = llvm::join(namesOf(explanationFormats()), "|");
  static const Option Options[] = {{"--format", Formats, "how to report"}};
  return Options;
}

static constexpr Option RulesOptions[] = {
    {"--format", "text|markdown", "a list, or the whole reference"},
    {"--verify", "DIR", "try the rewrite rules in this folder; status 1 if one is unsound"},
    {"--instances", "N", "how many queries to generate for each; 500 by default"}};

ArrayRef<Command> commands() {
  static const Command Commands[] = {
      {"check", "PATH...", 1, Any,
       "find mistakes in files, folders or '-'; status 1 if there are any",
       QUERY_OPTIONS " --engine --summary --enable --disable --threads --stdin-name",
       checkOptions(), "sparql-tidy check queries/\nsparql-tidy check --fix report.rq", runCheck},
      {"init", "", 0, 0, "write a configuration that suits the queries below this folder", "",
       InitOptions, "sparql-tidy init\nsparql-tidy init --with-baseline", runInit},
      {"optimize", "FILE", 1, 1, "print a query that is proved to give the same answers",
       QUERY_OPTIONS " --engine --summary --rules --closed-under-schema", OptimizeOptions,
       "sparql-tidy optimize --diff --trace report.rq\nsparql-tidy optimize --form opt-normal - < "
       "report.rq",
       runOptimize},
      {"compare", "LEFT RIGHT", 2, 2,
       "decide how two queries relate; status 0 holds, 1 refuted, 3 unknown",
       QUERY_OPTIONS " --engine", CompareFlags,
       "sparql-tidy compare old.rq new.rq\nsparql-tidy compare --relation contained --witness "
       "data.trig old.rq new.rq",
       runCompare},
      {"explain", "FILE", 1, 1, "show a query's fragment and why, its pattern tree and its widths",
       QUERY_OPTIONS " --engine --summary", explainOptions(), "sparql-tidy explain report.rq",
       runExplain},
      {"eval", "FILE", 1, 1, "run a query on a small dataset with the reference evaluator",
       QUERY_OPTIONS, EvalOptions, "sparql-tidy eval report.rq --data people.ttl", runEval},
      {"why", "FILE", 1, 1, "find what leaves a query without answers, or count its rows by step",
       QUERY_OPTIONS, whyOptions(),
       "sparql-tidy why report.rq --data people.ttl\nsparql-tidy why report.rq --endpoint "
       "http://localhost:3030/data/sparql",
       runWhy},
      {"expand",
       "FILE",
       1,
       1,
       "compile an OWL 2 QL schema into the query",
       QUERY_OPTIONS,
       {},
       "sparql-tidy expand report.rq --schema ontology.ttl",
       runExpand},
      {"format", "PATH...", 1, Any, "lay queries out, keeping every comment",
       "--dialect --sparql --templates --config --no-config --threads --stdin-name --indent "
       "--width --keyword-case",
       FormatFlags, "sparql-tidy format queries/\nsparql-tidy format --check .", runFormat},
      {"review", "[PATH...]", 0, Any, "say what a git change did to the meaning of each query",
       QUERY_OPTIONS " --engine --summary --enable --disable --threads", reviewOptions(),
       "sparql-tidy review --base origin/main --format markdown", runReview},
      {"stats", "LOG...", 1, Any, "count the fragments, findings and rewrites of query logs",
       QUERY_OPTIONS " --engine --enable --disable --threads", statsOptions(),
       "sparql-tidy stats --dialect wikidata access.log.gz\nsparql-tidy stats --format html logs/ "
       "> report.html",
       runStats},
      {"tune", "FILE", 1, 1, "race a query's proved equivalents on an endpoint; print the fastest",
       QUERY_OPTIONS " --engine --summary --rules --closed-under-schema", TuneOptions,
       "sparql-tidy tune report.rq --endpoint http://localhost:3030/data/sparql --time 60",
       runTune},
      {"summarize", "[DATA...]", 0, Any, "count what a dataset holds, or merge summaries",
       "--base-iri --stdin-name", SummarizeOptions,
       "sparql-tidy summarize dump.nt.gz --output data.summary\nsparql-tidy summarize --endpoint "
       "http://localhost:3030/data/sparql --output data.summary",
       runSummarize},
      {"proxy", "", 0, 0, "optimise in front of a SPARQL endpoint",
       QUERY_OPTIONS " --engine --summary --rules --closed-under-schema", ProxyOptions,
       "sparql-tidy proxy --upstream http://localhost:3030/data/sparql --engine jena", runProxy},
      {"rules", "[NAME]", 0, 1, "list the rules, or explain one", "", RulesOptions,
       "sparql-tidy rules leading-optional\nsparql-tidy rules --verify my-rules/", runRules},
      {"batch",
       "",
       0,
       0,
       "answer JSON requests, one a line, on standard input and output",
       QUERY_OPTIONS " --engine --summary --rules",
       {},
       R"(echo '{"id": 1, "op": "check", "query": "ASK {}"}' | sparql-tidy batch)",
       runBatch},
      {"lsp", "", 0, 0, "serve an editor on standard input and output",
       QUERY_OPTIONS
       " --engine --summary --rules --enable --disable --indent --width --keyword-case",
       LspOptions, "sparql-tidy lsp", runLsp},
      {"manual",
       "man|bash|zsh|fish",
       1,
       1,
       "print the manual page, or a shell's completions",
       "",
       {},
       "source <(sparql-tidy manual bash)",
       runManual},
  };
  return Commands;
}

} // namespace sparql_tidy::cli
