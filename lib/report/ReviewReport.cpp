// A review, for a terminal, a pull request or a program.
#include "report/ReviewReport.h"

#include "jobs/review/Review.h"
#include "report/Counterexample.h"
#include "report/FindingFormats.h"
#include "report/ResultJson.h"
#include "support/Render.h"
#include "support/Text.h"

namespace sparql_tidy {

static std::string placeOf(const FileReview &review, const QueryChange &change) {
  return review.file.path + (change.line ? ":" + std::to_string(change.line) : "") +
         (review.oldPath.empty() ? "" : " (was " + review.oldPath + ")");
}

static std::string sentenceOf(const QueryChange &change) {
  if (change.kind == QueryChange::Unknown)
    return change.detail;
  return change.description().str() +
         (change.kind == QueryChange::Equivalent ? ", proved by " + change.detail : "");
}

static void writeReviewText(raw_ostream &out, const ReviewReport &report) {
  for (const FileReview &review : report.files) {
    for (const QueryChange &change : review.changes) {
      out << printable(placeOf(review, change)) << ": " << change.name() << ": "
          << printable(sentenceOf(change)) << '\n';
      if (change.counterexample)
        writeCounterexample(out << printable(change.detail) << ' ', *change.counterexample,
                            "the new query", "the old query");
    }
    findingFormats().front().write(out, {review.file, report.colour});
  }
}

static void writeReviewMarkdown(raw_ostream &out, const ReviewReport &report) {
  auto escaped = [](StringRef text) { return escapeMarkdown(printable(text)); };
  out << "### SPARQL review\n";
  if (report.files.empty())
    out << "\nNo query has changed.\n";
  for (const FileReview &review : report.files) {
    for (const QueryChange &change : review.changes) {
      out << "\n"
          << escaped(placeOf(review, change)) << ": **" << change.name()
          << "**: " << escaped(sentenceOf(change)) << ".\n";
      if (!change.counterexample)
        continue;
      std::string example;
      llvm::raw_string_ostream text(example);
      writeCounterexample(text, *change.counterexample, "the new query", "the old query");
      out << "\n<details><summary>" << escapeMarkup(printable(change.detail)) << "</summary>\n\n"
          << codeBlock(example, "text") << "\n</details>\n";
    }
    LineIndex lines(review.file.text);
    out << (review.file.findings.empty() ? "" : "\n");
    for (const Diagnostic &finding : review.file.findings)
      out << "- " << escaped(review.file.path) << ':' << lines.lineOf(finding.span.begin) << ": "
          << severityName(finding.severity) << ": " << escaped(finding.message) << " (`"
          << finding.rule << "`)\n";
  }
}

static void writeReviewJson(raw_ostream &stream, const ReviewReport &report) {
  json::OStream out(stream, 2);
  out.object([&] {
    writeObjects(out, "files", report.files, [&](const FileReview &review) {
      out.attribute("path", jsonText(review.file.path));
      if (!review.oldPath.empty())
        out.attribute("oldPath", jsonText(review.oldPath));
      writeObjects(out, "changes", review.changes, [&](const QueryChange &change) {
        out.attribute("change", change.name());
        out.attribute("line", std::max(change.line, 1U));
        out.attribute("detail", jsonText(change.detail));
        if (change.counterexample)
          out.attribute("witness", jsonText(change.counterexample->witness));
      });
      writeDiagnostics(out, review.file.findings, review.file.text);
    });
  });
  stream << '\n';
}

ArrayRef<ReviewFormat> reviewFormats() {
  static constexpr ReviewFormat Table[] = {
      {"text", writeReviewText}, {"markdown", writeReviewMarkdown}, {"json", writeReviewJson}};
  return Table;
}

} // namespace sparql_tidy
