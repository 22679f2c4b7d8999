// The C++ interface of sparql-tidy. It is a header over the C one, so it needs no particular
// standard library.
#pragma once

#include "sparql_tidy.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sparql_tidy {
inline namespace v1 {

class Cancellation {
public:
  /// From any thread.
  void cancel() { sparql_tidy_cancel(handle_.get()); }

private:
  friend class Tidy;
  std::shared_ptr<sparql_tidy_cancellation> handle_{sparql_tidy_cancellation_new(),
                                                    sparql_tidy_cancellation_free};
};

/// What bounds one call.
struct Bounds {
  /// Steps of the prover; zero for the default.
  uint64_t budget = 0;
  const Cancellation *cancellation = nullptr;
};

/// As `sparql_tidy_document`.
struct Document {
  std::string name;
  std::string_view text;
  std::string graph = {};
};

/// The fields mean what the C functions of their names say.
struct Result {
  /// A finding, or a step of an optimisation.
  struct Item {
    std::string rule, message, severity;
    size_t begin, end;
  };
  sparql_tidy_status status;
  std::string text, reason, json;
  std::vector<Item> items;
};

/// Once it is set up, its const methods can be called from many threads.
class Tidy {
public:
  /// The keys are those of `sparql_tidy_options_set`. Gives what is wrong, if anything.
  [[nodiscard]] std::optional<std::string> set(const std::string &key, const std::string &value) {
    const char *problem = sparql_tidy_options_set(options_.get(), key.c_str(), value.c_str());
    return problem ? std::optional<std::string>(problem) : std::nullopt;
  }

  Result check(std::string_view query, Bounds bounds = {}) const {
    return call(sparql_tidy_check, query, bounds);
  }
  /// `text` can always be run in place of the query.
  Result optimize(std::string_view query, Bounds bounds = {}) const {
    return call(sparql_tidy_optimize, query, bounds);
  }
  Result explain(std::string_view query, Bounds bounds = {}) const {
    return call(sparql_tidy_explain, query, bounds);
  }
  Result format(std::string_view query) const { return call(sparql_tidy_format, query, {}); }
  Result why(std::string_view query, const std::vector<Document> &data, Bounds bounds = {}) const {
    std::vector<sparql_tidy_document> documents;
    documents.reserve(data.size());
    for (const Document &document : data)
      documents.push_back(viewOf(document));
    return take(sparql_tidy_why(options_.get(), query.data(), query.size(), documents.data(),
                                documents.size(), bounds.budget, handleOf(bounds)),
                {});
  }
  /// `text` is a value for the option `summary`.
  Result summarize(const std::vector<Document> &data) const {
    std::unique_ptr<sparql_tidy_summarizer, void (*)(sparql_tidy_summarizer *)> summarizer(
        sparql_tidy_summarizer_new(), sparql_tidy_summarizer_free);
    for (const Document &document : data) {
      sparql_tidy_document view = viewOf(document);
      Result added = take(sparql_tidy_summarizer_add(summarizer.get(), options_.get(), &view), {});
      if (added.status != SPARQL_TIDY_OK)
        return added;
    }
    return take(sparql_tidy_summarizer_finish(summarizer.get()), {});
  }
  Result compare(std::string_view left, std::string_view right, Bounds bounds = {}) const {
    return take(sparql_tidy_compare(options_.get(), left.data(), left.size(), right.data(),
                                    right.size(), bounds.budget, handleOf(bounds)),
                {});
  }

private:
  static sparql_tidy_document viewOf(const Document &document) {
    return {document.name.c_str(), document.text.data(), document.text.size(),
            document.graph.c_str()};
  }

  static const sparql_tidy_cancellation *handleOf(Bounds bounds) {
    return bounds.cancellation ? bounds.cancellation->handle_.get() : nullptr;
  }

  Result call(decltype(sparql_tidy_check) *job, std::string_view query, Bounds bounds) const {
    return take(job(options_.get(), query.data(), query.size(), bounds.budget, handleOf(bounds)),
                query);
  }

  static Result take(sparql_tidy_result *raw, std::string_view fallback) {
    std::unique_ptr<sparql_tidy_result, void (*)(sparql_tidy_result *)> owner(
        raw, sparql_tidy_result_free);
    size_t size = 0;
    const char *text = sparql_tidy_result_text(raw, &size);
    Result result{sparql_tidy_result_status(raw),
                  std::string(raw ? std::string_view(text, size) : fallback),
                  sparql_tidy_result_reason(raw),
                  sparql_tidy_result_json(raw),
                  {}};
    for (size_t index = 0; index < sparql_tidy_result_count(raw); ++index)
      result.items.push_back(
          {sparql_tidy_result_rule(raw, index), sparql_tidy_result_message(raw, index),
           sparql_tidy_result_severity(raw, index), sparql_tidy_result_begin(raw, index),
           sparql_tidy_result_end(raw, index)});
    return result;
  }

  std::unique_ptr<sparql_tidy_options, void (*)(sparql_tidy_options *)> options_{
      sparql_tidy_options_new(), sparql_tidy_options_free};
};

} // namespace v1
} // namespace sparql_tidy
