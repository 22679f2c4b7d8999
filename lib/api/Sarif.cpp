// SARIF 2.1.0.
#include "api/Baseline.h"
#include "api/Json.h"
#include "api/Reports.h"
#include "api/RuleDocs.h"
#include "rdf/Iri.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy {

static StringRef sarifLevel(Severity severity) {
  return severity < Severity::Warning ? "note" : severityName(severity);
}

/// In a SARIF message, square brackets make links and braces make placeholders.
static json::Object sarifMessage(StringRef text) {
  std::string escaped;
  for (char c : text) {
    if (c == '[' || c == ']')
      escaped += '\\';
    escaped.append(c == '{' || c == '}' ? 2 : 1, c);
  }
  return json::Object{{"text", jsonText(escaped)}};
}

static json::Object sarifRegion(Span span, const LineIndex &lines) {
  Position start = lines.position(span.begin, ColumnUnit::Utf16);
  Position end = lines.position(span.end, ColumnUnit::Utf16);
  return json::Object{{"startLine", start.line},
                      {"startColumn", start.column},
                      {"endLine", end.line},
                      {"endColumn", end.column}};
}

static json::Object sarifRule(const RuleInfo &rule) {
  std::string page;
  llvm::raw_string_ostream out(page);
  writeRulePage(out, rule);
  return json::Object{{"id", rule.name},
                      {"shortDescription", sarifMessage(rule.summary)},
                      {"fullDescription", sarifMessage(rule.explanation.rtrim())},
                      {"help", json::Object{{"text", rule.explanation}, {"markdown", page}}},
                      {"defaultConfiguration", json::Object{{"level", sarifLevel(rule.severity)},
                                                            {"enabled", rule.onByDefault}}},
                      {"properties", json::Object{{"tags", json::Array{rule.group}}}}};
}

static json::Object sarifResult(StringRef path, const Diagnostic &finding, const LineIndex &lines,
                                llvm::StringMap<unsigned> &seen) {
  json::Object artifact{
      {"uri", (path.starts_with("/") ? "file://" : "") + percentEncode(path, "/")}};
  auto location = [&](Span span) {
    return json::Object{
        {"physicalLocation", json::Object{{"artifactLocation", json::Object(artifact)},
                                          {"region", sarifRegion(span, lines)}}}};
  };
  std::string name = fingerprint(finding, lines);
  name += "/" + std::to_string(++seen[name]);
  json::Object result{
      {"ruleId", finding.rule},
      {"level", sarifLevel(finding.severity)},
      {"message",
       sarifMessage(finding.message + (finding.help.empty() ? "" : ". Help: " + finding.help))},
      {"locations", json::Array{location(finding.span)}},
      {"partialFingerprints", json::Object{{"sparqlTidy/v1", name}}}};
  json::Array related;
  for (const Note &note : finding.notes) {
    json::Object place = location(note.span);
    place["id"] = related.size();
    place["message"] = sarifMessage(note.message);
    related.push_back(std::move(place));
  }
  if (!related.empty())
    result["relatedLocations"] = std::move(related);
  if (const std::optional<Fix> &fix = finding.fix) {
    json::Array replacements;
    for (const TextEdit &edit : fix->edits)
      replacements.push_back(
          json::Object{{"deletedRegion", sarifRegion(edit.span, lines)},
                       {"insertedContent", json::Object{{"text", jsonText(edit.replacement)}}}});
    result["fixes"] = json::Array{json::Object{
        {"description", sarifMessage(fix->title)},
        {"artifactChanges", json::Array{json::Object{{"artifactLocation", std::move(artifact)},
                                                     {"replacements", std::move(replacements)}}}},
        {"properties", json::Object{{"safe", fix->safe}}}}};
  }
  return result;
}

void writeSarif(raw_ostream &out, ArrayRef<CheckedFile> files) {
  json::Array rules, results;
  for (const RuleInfo &rule : builtInRules())
    if (rule.kind == RuleInfo::Lint)
      rules.push_back(sarifRule(rule));
  for (const CheckedFile &file : files) {
    LineIndex lines(file.text);
    llvm::StringMap<unsigned> seen;
    for (const Diagnostic &finding : file.findings)
      results.push_back(sarifResult(file.path, finding, lines, seen));
  }
  json::Object driver{
      {"name", "sparql-tidy"}, {"version", productVersion()}, {"rules", std::move(rules)}};
  json::Object run{{"tool", json::Object{{"driver", std::move(driver)}}},
                   {"columnKind", "utf16CodeUnits"},
                   {"newlineSequences", json::Array{"\r\n", "\n", "\r"}},
                   {"results", std::move(results)}};
  json::OStream(out, 2).value(
      json::Object{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                   {"version", "2.1.0"},
                   {"runs", json::Array{std::move(run)}}});
  out << '\n';
}

} // namespace sparql_tidy
