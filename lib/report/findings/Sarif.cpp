// SARIF 2.1.0.
#include "config/Baseline.h"
#include "rdf/Iri.h"
#include "report/FindingFormats.h"
#include "report/ResultJson.h"
#include "report/RuleDocs.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/Support/ConvertUTF.h>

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

/// For each line, the only fingerprint that GitHub's code scanning reads. Its upload action warns
/// of any value but its own: a polynomial hash of the 100 UTF-16 units from the start of the line,
/// blanks left out, and a count of the lines with that hash so far.
static std::vector<std::string> lineHashes(const LineIndex &lines, Encoding encoding) {
  constexpr size_t Window = 100;
  constexpr uint64_t Base = 37;
  constexpr llvm::UTF16 EndOfFile = 0xFFFF, ByteOrderMark = 0xFEFF;
  std::vector<llvm::UTF16> units;
  std::vector<size_t> starts;
  uint32_t lastLine = lines.lineOf(lines.text().size());
  for (uint32_t number = 1; number <= lastLine; ++number) {
    starts.push_back(units.size());
    if (number == 1 && encoding.byteOrderMark)
      units.push_back(ByteOrderMark);
    SmallVector<llvm::UTF16> line;
    llvm::convertUTF8ToUTF16String(lines.line(number).in(lines.text()), line);
    llvm::copy_if(line, std::back_inserter(units),
                  [](llvm::UTF16 unit) { return unit != ' ' && unit != '\t'; });
    units.push_back(number < lastLine ? '\n' : EndOfFile);
  }
  units.resize(units.size() + Window, 0);

  std::vector<std::string> hashes;
  llvm::StringMap<unsigned> seen;
  for (size_t start : starts) {
    uint64_t hash = 0;
    for (llvm::UTF16 unit : ArrayRef(units).slice(start, Window))
      hash = hash * Base + unit;
    std::string digits = llvm::utohexstr(hash, /*LowerCase=*/true);
    hashes.push_back(digits + ":" + std::to_string(++seen[digits]));
  }
  return hashes;
}

static json::Object sarifArtifact(const CheckedFile &file) {
  if (StringRef path = file.repositoryPath; !path.empty() && !path.starts_with("../"))
    return json::Object{{"uri", percentEncode(path, "/")}, {"uriBaseId", "%SRCROOT%"}};
  if (StringRef path = file.path; path.substr(1).starts_with(":/"))
    return json::Object{
        {"uri", "file:///" + path.take_front(2).str() + percentEncode(path.substr(2), "/")}};
  return json::Object{
      {"uri", (file.path.starts_with("/") ? "file://" : "") + percentEncode(file.path, "/")}};
}

static json::Object sarifResult(const CheckedFile &file, const Diagnostic &finding,
                                const LineIndex &lines, json::Object fingerprints) {
  json::Object artifact = sarifArtifact(file);
  auto location = [&](Span span) {
    return json::Object{
        {"physicalLocation", json::Object{{"artifactLocation", json::Object(artifact)},
                                          {"region", sarifRegion(span, lines)}}}};
  };
  json::Object result{
      {"ruleId", finding.rule},
      {"level", sarifLevel(finding.severity)},
      {"message",
       sarifMessage(finding.message + (finding.help.empty() ? "" : ". Help: " + finding.help))},
      {"locations", json::Array{location(finding.span)}},
      {"partialFingerprints", std::move(fingerprints)}};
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

void writeSarif(raw_ostream &out, const FindingReport &report) {
  ArrayRef<CheckedFile> files = report.files;
  json::Array rules, results;
  for (const RuleInfo &rule : builtInRules())
    if (rule.kind == RuleInfo::Lint)
      rules.push_back(sarifRule(rule));
  for (const CheckedFile &file : files) {
    LineIndex lines(file.text);
    llvm::StringMap<unsigned> seen;
    std::vector<std::string> hashes = lineHashes(lines, file.encoding);
    for (const Diagnostic &finding : file.findings) {
      std::string name = fingerprint(finding, lines);
      name += "/" + std::to_string(++seen[name]);
      json::Object fingerprints{{"sparqlTidy/v1", name}};
      // The upload action reads every file as UTF-8, so for others it comes to a value of its own.
      if (file.encoding.form == Encoding::Utf8)
        fingerprints["primaryLocationLineHash"] = hashes[lines.lineOf(finding.span.begin) - 1];
      results.push_back(sarifResult(file, finding, lines, std::move(fingerprints)));
    }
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
