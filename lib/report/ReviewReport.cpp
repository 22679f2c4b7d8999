// A review, for a terminal, a pull request or a program.
#include "report/ReviewReport.h"

#include "report/FindingFormats.h"
#include "report/ResultJson.h"
#include "report/review/Markdown.h"
#include "report/review/Wording.h"
#include "support/Render.h"

namespace sparql_tidy {

static void writeChangeText(raw_ostream &out, const FileReview &review, const QueryChange &change) {
  std::string place = printable(placeOf(review, change));
  out << place << ": " << change.name() << ": " << printable(sentenceOf(change)) << '\n';
  if (isQuiet(change))
    return;
  for (const std::string &edit : change.edits)
    out << "  - " << printable(edit) << '\n';
  if (change.counterexample)
    writeSections(out << printable(change.detail) << ' ', exampleOf(change));
  if (change.costlier)
    out << place << ": warning: " << costWarning(*change.costlier) << '\n';
}

static void writeReviewText(raw_ostream &out, const ReviewReport &report) {
  for (const FileReview &review : report.files) {
    for (const QueryChange &change : review.changes)
      writeChangeText(out, review, change);
    findingFormats().front().write(out, {review.file, report.colour});
  }
}

static void writeChangeJson(json::OStream &out, const QueryChange &change) {
  out.attribute("change", change.name());
  out.attribute("line", std::max(change.line, 1U));
  out.attribute("detail", jsonText(change.detail));
  writeStrings(out, "edits", change.edits);
  if (change.isLayoutOnly)
    out.attribute("layoutOnly", true);
  if (!change.effect.empty())
    out.attribute("effect", jsonText(change.effect));
  if (change.deletesMore)
    out.attribute("deletesMore", true);
  if (const std::optional<QueryChange::Cost> &cost = change.costlier)
    out.attribute("costlier", json::Object{{"before", cost->before}, {"after", cost->after}});
  if (change.counterexample)
    writeWitness(out, *change.counterexample, "newResult", "oldResult");
}

static void writeReviewJson(raw_ostream &stream, const ReviewReport &report) {
  json::OStream out(stream, 2);
  out.object([&] {
    writeObjects(out, "files", report.files, [&](const FileReview &review) {
      out.attribute("path", jsonText(review.file.path));
      if (!review.oldPath.empty())
        out.attribute("oldPath", jsonText(review.oldPath));
      writeObjects(out, "changes", review.changes,
                   [&](const QueryChange &change) { writeChangeJson(out, change); });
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
