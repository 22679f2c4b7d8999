// The jobs and results of the C interface.
#include "capi/Handles.h"
#include "jobs/Check.h"
#include "jobs/Format.h"
#include "jobs/Summaries.h"
#include "jobs/why/Why.h"
#include "platform/Stack.h"
#include "report/ResultJson.h"
#include "summary/File.h"

#include <llvm/Support/xxhash.h>

using namespace sparql_tidy;

using CJob = function_ref<Error(const Settings &, sparql_tidy_result &, json::OStream &)>;

/// `fallback` is the text if the job fails.
static sparql_tidy_result *runJob(const sparql_tidy_options *options, uint64_t budget,
                                  const sparql_tidy_cancellation *cancellation, StringRef fallback,
                                  CJob job) {
  std::unique_ptr<sparql_tidy_result> result;
  auto attempt = [&](CJob work) {
    result = std::make_unique<sparql_tidy_result>();
    result->text = fallback;
    Settings settings = options ? options->settings : Settings();
    settings.budget = budget ? budget : settings.budget;
    settings.cancelled = cancellation ? &cancellation->cancelled : nullptr;
    llvm::raw_string_ostream stream(result->json);
    json::OStream out(stream);
    out.object([&] {
      if (Error error = work(settings, *result, out)) {
        result->status = SPARQL_TIDY_FAILED;
        result->reason = toString(std::move(error));
        out.attribute("error", jsonText(result->reason));
      }
    });
  };
  auto succeeds = [&](CJob work) {
    try {
      attempt(work);
      return true;
    } catch (const std::exception &) {
      result.reset();
      return false;
    }
  };
  withFullStack(
      [&] { succeeds(job) || succeeds([](auto &...) { return failure("memory has run out"); }); });
  return result.release();
}

static StringRef textAt(const char *start, size_t size) {
  return start ? StringRef(start, size) : StringRef("");
}

static void listFindings(const Diagnostics &findings, StringRef text, sparql_tidy_result &result,
                         json::OStream &out) {
  for (const Diagnostic &finding : findings)
    result.items.push_back(
        {finding.rule.str(), finding.message, severityName(finding.severity).str(), finding.span});
  writeDiagnostics(out, findings, text);
}

sparql_tidy_result *sparql_tidy_check(const sparql_tidy_options *options, const char *query,
                                      size_t size, uint64_t budget,
                                      const sparql_tidy_cancellation *cancellation) {
  StringRef text = textAt(query, size);
  return runJob(options, budget, cancellation, text,
                [&](const Settings &settings, sparql_tidy_result &result, json::OStream &out) {
                  Diagnostics found = check(text, settings);
                  listFindings(found, text, result, out);
                  result.text = applyFixes(text, std::move(found), false, [&](StringRef next) {
                                  return check(next, settings);
                                }).text;
                  out.attribute("fixed", jsonText(result.text));
                  return Error::success();
                });
}

sparql_tidy_result *sparql_tidy_optimize(const sparql_tidy_options *options, const char *query,
                                         size_t size, uint64_t budget,
                                         const sparql_tidy_cancellation *cancellation) {
  StringRef text = textAt(query, size);
  return runJob(
      options, budget, cancellation, text,
      [&](const Settings &settings, sparql_tidy_result &result, json::OStream &out) -> Error {
        Expected<Optimized> done = optimize(text, settings);
        if (!done)
          return done.takeError();
        if (settings.cancelled && *settings.cancelled)
          return failure("cancelled");
        writeFields(out, *done);
        result.text = done->text;
        result.reason = llvm::join(done->remarks, "; ");
        for (const Optimized::Step &step : done->steps)
          result.items.push_back({step.rule, step.verdict, "", {}});
        return Error::success();
      });
}

sparql_tidy_result *sparql_tidy_explain(const sparql_tidy_options *options, const char *query,
                                        size_t size, uint64_t budget,
                                        const sparql_tidy_cancellation *cancellation) {
  StringRef text = textAt(query, size);
  return runJob(options, budget, cancellation, "",
                [&](const Settings &settings, sparql_tidy_result &result, json::OStream &out) {
                  Expected<Explanations> done = explain(text, settings);
                  if (done) {
                    writeFields(out, *done, text);
                    result.text = done->fragment;
                  }
                  return done.takeError();
                });
}

// NOLINTNEXTLINE(readability-identifier-naming): as the header has them.
sparql_tidy_result *sparql_tidy_compare(const sparql_tidy_options *options, const char *left,
                                        size_t leftSize, const char *right, size_t rightSize,
                                        uint64_t budget,
                                        const sparql_tidy_cancellation *cancellation) {
  return runJob(options, budget, cancellation, "",
                [&](const Settings &settings, sparql_tidy_result &result, json::OStream &out) {
                  static constexpr sparql_tidy_status Statuses[] = {
                      SPARQL_TIDY_OK, SPARQL_TIDY_REFUTED, SPARQL_TIDY_UNKNOWN};
                  Expected<Comparison> done =
                      compare(textAt(left, leftSize), textAt(right, rightSize),
                              options ? options->compareOptions : CompareOptions(), settings);
                  if (done) {
                    writeFields(out, *done);
                    result.status = Statuses[done->verdict];
                    result.text = done->witness;
                    result.reason = done->explanation;
                  }
                  return done.takeError();
                });
}

sparql_tidy_result *sparql_tidy_format(const sparql_tidy_options *options, const char *query,
                                       size_t size, uint64_t budget,
                                       const sparql_tidy_cancellation *cancellation) {
  StringRef text = textAt(query, size);
  return runJob(options, budget, cancellation, text,
                [&](const Settings &settings, sparql_tidy_result &result, json::OStream &out) {
                  Expected<std::string> done = sparql_tidy::format(
                      text, settings, options ? options->formatOptions : FormatOptions());
                  if (done) {
                    result.text = std::move(*done);
                    out.attribute("query", jsonText(result.text));
                  }
                  return done.takeError();
                });
}

static DataFile dataFileOf(const sparql_tidy_document &document, const Settings &settings) {
  return {document.name ? document.name : "data", textAt(document.text, document.size).str(),
          settings.base, document.graph ? document.graph : ""};
}

sparql_tidy_result *sparql_tidy_why(const sparql_tidy_options *options, const char *query,
                                    size_t size, const sparql_tidy_document *documents,
                                    size_t count, uint64_t budget,
                                    const sparql_tidy_cancellation *cancellation) {
  static constexpr StringRef Outcomes[] = {"no-answers", "has-answers", "not-known"};
  StringRef text = textAt(query, size);
  return runJob(options, budget, cancellation, "",
                [&](const Settings &settings, sparql_tidy_result &result, json::OStream &out) {
                  std::vector<DataFile> data;
                  for (const sparql_tidy_document &document :
                       ArrayRef(documents, documents ? count : 0))
                    data.push_back(dataFileOf(document, settings));
                  Expected<why::Inquest> done =
                      why::askData(text, data, settings, options ? StringRef(options->now) : "");
                  if (done) {
                    result.text = Outcomes[done->outcome];
                    out.attribute("outcome", result.text);
                    out.attribute("probes", done->probes);
                    out.attribute("undecided", done->undecided);
                    listFindings(done->findings, text, result, out);
                  }
                  return done.takeError();
                });
}

sparql_tidy_summarizer *sparql_tidy_summarizer_new() {
  return new (std::nothrow) sparql_tidy_summarizer;
}
void sparql_tidy_summarizer_free(sparql_tidy_summarizer *summarizer) { delete summarizer; }

static summary::Builder &builderOf(sparql_tidy_summarizer &summarizer) {
  if (!summarizer.builder)
    summarizer.builder = std::make_unique<summary::Builder>();
  return *summarizer.builder;
}

sparql_tidy_result *sparql_tidy_summarizer_add(sparql_tidy_summarizer *summarizer,
                                               const sparql_tidy_options *options,
                                               const sparql_tidy_document *document) {
  return runJob(options, 0, nullptr, "",
                [&](const Settings &settings, sparql_tidy_result &, json::OStream &) -> Error {
                  if (!summarizer || !document)
                    return failure("an argument is null");
                  DataFile file = dataFileOf(*document, settings);
                  return addDocument(file, llvm::xxh3_64bits(file.name), builderOf(*summarizer));
                });
}

sparql_tidy_result *sparql_tidy_summarizer_finish(sparql_tidy_summarizer *summarizer) {
  return runJob(nullptr, 0, nullptr, "",
                [&](const Settings &, sparql_tidy_result &result, json::OStream &out) -> Error {
                  if (!summarizer)
                    return failure("an argument is null");
                  out.attribute("triples", builderOf(*summarizer).triples());
                  std::unique_ptr<summary::Builder> builder = std::move(summarizer->builder);
                  result.text =
                      summary::writeSummary(std::move(*builder).finish(summary::Purpose::Use));
                  out.attribute("summary", jsonText(result.text));
                  return Error::success();
                });
}

static const sparql_tidy_result::Item &itemAt(const sparql_tidy_result *result, size_t index) {
  static const sparql_tidy_result::Item None{};
  return index < sparql_tidy_result_count(result) ? result->items[index] : None;
}

sparql_tidy_status sparql_tidy_result_status(const sparql_tidy_result *result) {
  return result ? result->status : SPARQL_TIDY_FAILED;
}
const char *sparql_tidy_result_text(const sparql_tidy_result *result, size_t *size) {
  if (size)
    *size = result ? result->text.size() : 0;
  return result ? result->text.c_str() : "";
}
const char *sparql_tidy_result_reason(const sparql_tidy_result *result) {
  return result ? result->reason.c_str() : "memory has run out";
}
const char *sparql_tidy_result_json(const sparql_tidy_result *result) {
  return result ? result->json.c_str() : R"({"error":"memory has run out"})";
}
size_t sparql_tidy_result_count(const sparql_tidy_result *result) {
  return result ? result->items.size() : 0;
}
const char *sparql_tidy_result_rule(const sparql_tidy_result *result, size_t index) {
  return itemAt(result, index).rule.c_str();
}
const char *sparql_tidy_result_message(const sparql_tidy_result *result, size_t index) {
  return itemAt(result, index).message.c_str();
}
const char *sparql_tidy_result_severity(const sparql_tidy_result *result, size_t index) {
  return itemAt(result, index).severity.c_str();
}
size_t sparql_tidy_result_begin(const sparql_tidy_result *result, size_t index) {
  return itemAt(result, index).span.begin;
}
size_t sparql_tidy_result_end(const sparql_tidy_result *result, size_t index) {
  return itemAt(result, index).span.end;
}
void sparql_tidy_result_free(sparql_tidy_result *result) { delete result; }
