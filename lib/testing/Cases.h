// Data-driven tests. A file of testdata/ holds cases like this one:
//
//     === a name: option=value
//     the input
//     ---
//     the expected output
//
// With SPARQL_TIDY_UPDATE set, the file is rewritten with the actual outputs, for review by diff.
// That leaves alone a case without "---", which expects no output, and any whose verdict changed.
#pragma once

#include "config/Settings.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy::testing {

struct Case {
  std::string heading, input, expected;
  llvm::StringMap<std::string> options;

  /// With the options applied and the prefixes of `exampleSettings` declared.
  Settings settings() const;
};

/// Settings that declare `:` and `xsd:`.
Settings exampleSettings();

/// Reads Turtle in which `:`, `rdf:`, `rdfs:`, `owl:` and `xsd:` are declared.
std::shared_ptr<const schema::Schema> exampleSchema(StringRef turtle);
/// Counts such Turtle.
std::shared_ptr<const summary::Summary> exampleSummary(StringRef turtle);
constexpr StringRef ExamplePrologue =
    R"(PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> )";

/// To compare a report with, so that a failing test prints it.
inline const std::string NoFailures;

enum class OnMismatch : uint8_t { Report, Record };
/// `Record` if SPARQL_TIDY_UPDATE is set.
OnMismatch requestedOnMismatch();

/// A report of the cases for which `run` gives another output; empty if all agree.
std::string failedCases(StringRef path, function_ref<std::string(const Case &)> run,
                        OnMismatch onMismatch = requestedOnMismatch());

/// One line for each: place, rule and message.
std::string summarise(const Diagnostics &diagnostics, StringRef text);

std::string readFile(const Twine &path);

} // namespace sparql_tidy::testing
