// What the handles of the C interface hold. Private to this part.
#pragma once

#include "capi/include/sparql_tidy.h"
#include "jobs/compare/Compare.h"
#include "summary/Builder.h"
#include "syntax/FormatOptions.h"

// NOLINTBEGIN(readability-identifier-naming): the C interface names these.
struct sparql_tidy_options {
  sparql_tidy::Settings settings;
  sparql_tidy::CompareOptions compareOptions;
  sparql_tidy::FormatOptions formatOptions;
  std::vector<sparql_tidy::NamedText> rules, schemas;
  std::string now;
  std::string problem;
};

struct sparql_tidy_cancellation {
  std::atomic<bool> cancelled = false;
};

struct sparql_tidy_summarizer {
  /// Null until something is counted.
  std::unique_ptr<sparql_tidy::summary::Builder> builder;
};

struct sparql_tidy_result {
  struct Item {
    std::string rule, message, severity;
    sparql_tidy::Span span;
  };
  sparql_tidy_status status = SPARQL_TIDY_OK;
  std::string text, reason, json;
  std::vector<Item> items;
};
// NOLINTEND(readability-identifier-naming)
