#include "testing/Cases.h"

#include "jobs/Evaluate.h"
#include "jobs/Schemas.h"
#include "jobs/Summaries.h"
#include "support/Diff.h"
#include "support/LineIndex.h"

#include <llvm/Support/MemoryBuffer.h>

namespace sparql_tidy::testing {

Settings exampleSettings() {
  Settings settings;
  settings.prefixes = {{"", "http://example.org/"}, {"xsd", XsdNamespace.str()}};
  return settings;
}

std::shared_ptr<const schema::Schema> exampleSchema(StringRef turtle) {
  return llvm::ExitOnError()(
      loadSchema(DataFile{"schema.ttl", (ExamplePrologue + turtle).str(), ""}));
}

std::shared_ptr<const summary::Summary> exampleSummary(StringRef turtle) {
  summary::Builder builder;
  llvm::ExitOnError()(addDocument({"data.trig", (ExamplePrologue + turtle).str(), ""}, 0, builder));
  return std::make_shared<summary::Summary>(std::move(builder).finish(summary::Purpose::Use));
}

Settings Case::settings() const {
  Settings result = exampleSettings();
  for (auto [key, set] : {std::pair("dialect", &Settings::setDialect),
                          {"sparql", &Settings::setSparqlVersion},
                          {"form", &Settings::setForm},
                          {"engine", &Settings::setEngine}})
    if (options.contains(key))
      llvm::cantFail((result.*set)(options.lookup(key)));
  if (options.contains("given"))
    result.given = {options.lookup("given")};
  result.templates = options.contains("templates");
  return result;
}

std::string readFile(const Twine &path) {
  llvm::ExitOnError exitOnError(path.str() + ": ");
  return exitOnError(llvm::errorOrToExpected(llvm::MemoryBuffer::getFile(path)))->getBuffer().str();
}

static size_t dividerIn(StringRef body) { return ("\n" + body.str() + "\n").find("\n---\n"); }

static Case readCase(StringRef text) {
  Case result;
  auto [heading, body] = text.split('\n');
  size_t divider = dividerIn(body);
  result.heading = heading;
  result.input = body.take_front(divider).rtrim('\n').str() + "\n";
  result.expected = divider == StringRef::npos ? "" : body.substr(divider + 4).rtrim('\n');
  for (StringRef word : llvm::split(heading, ' '))
    if (auto [key, value] = word.split('='); !key.empty() && !value.empty())
      result.options[key] = value;
  return result;
}

/// The part of a case's output that is a claim about meaning, which only an edit by hand may
/// change.
static StringRef verdictIn(StringRef path, StringRef output) {
  // A witness follows on later lines, and another one would do as well.
  if (path.ends_with("testdata/schema/compare.txt"))
    return output.split('\n').first;
  if (path.contains("testdata/schema/") || path.contains("testdata/compare/"))
    return output;
  return "";
}

OnMismatch requestedOnMismatch() {
  return std::getenv("SPARQL_TIDY_UPDATE") ? OnMismatch::Record : OnMismatch::Report;
}

std::string failedCases(StringRef path, function_ref<std::string(const Case &)> run,
                        OnMismatch onMismatch) {
  std::string text = "\n" + readFile(path);
  SmallVector<StringRef> parts;
  StringRef(text).split(parts, "\n=== ");
  std::string report = parts.size() < 2 ? "no cases in " + path.str() : "";
  std::string updated = parts[0].str();
  for (StringRef part : llvm::drop_begin(parts)) {
    Case item = readCase(part);
    std::string actual = StringRef(run(item)).rtrim('\n').str();
    bool hasOutputSection = dividerIn(part.split('\n').second) != StringRef::npos;
    bool keepsVerdict = verdictIn(path, actual) == verdictIn(path, item.expected);
    updated += "\n=== ";
    if (actual != item.expected && hasOutputSection && keepsVerdict)
      updated += item.heading + "\n" + item.input + "---\n" + actual + (actual.empty() ? "" : "\n");
    else
      updated += part;
    report += unifiedDiff(item.heading, item.expected + "\n", actual + "\n");
  }
  if (onMismatch == OnMismatch::Record)
    llvm::cantFail(llvm::writeToOutput(path, [&](raw_ostream &out) {
      out << StringRef(updated).drop_front();
      return Error::success();
    }));
  return report;
}

std::string summarise(const Diagnostics &diagnostics, StringRef text) {
  LineIndex lines(text);
  std::string result;
  for (const Diagnostic &diagnostic : diagnostics) {
    Position place = lines.position(diagnostic.span.begin);
    llvm::raw_string_ostream(result) << place.line << ':' << place.column << ' ' << diagnostic.rule
                                     << ": " << diagnostic.message << '\n';
  }
  return result;
}

} // namespace sparql_tidy::testing
