#include "report/review/Markdown.h"

#include "report/review/Wording.h"
#include "support/Render.h"
#include "support/Text.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace sparql_tidy {
namespace {

/// GitHub takes 65,536 characters, and none is shorter than a byte. The rest is for the title, the
/// closing note, and a few lines from whoever posts the comment.
constexpr size_t CommentBytes = 64000;
/// These keep one huge query from taking the room of all others.
constexpr size_t LineCharacters = 300, ListItems = 20, SectionLines = 30, ExampleBytes = 8000;

/// The most serious comes first.
enum class Gravity : uint8_t {
  Broken,
  DeletesMore,
  NewError,
  OtherAnswers,
  Undecided,
  NewWarning,
  SameSet,
  AddedOrRemoved,
  NewHint,
  Harmless,
  Layout
};

/// What is said of one query, or of the findings of one file, in parts that can be left out.
struct CommentEntry {
  struct Part {
    std::string text;
    bool isShown = false;
  };

  Gravity gravity;
  /// Null for the line about layout, which is of many files.
  const FileReview *file;
  Part headline, list = {}, example = {};
};

} // namespace

static std::string clippedLine(StringRef text) {
  StringRef start = firstCharacters(text, LineCharacters);
  return printable(start) + (start.size() < text.size() ? "…" : "");
}

static std::string inlineMarkdown(StringRef text) { return escapeMarkdown(clippedLine(text)); }

static std::string bulletList(ArrayRef<std::string> items) {
  std::string list = items.empty() ? "" : "\n";
  for (const std::string &item : items.take_front(ListItems))
    list += "- " + item + "\n";
  if (items.size() > ListItems)
    list += "- and " + std::to_string(items.size() - ListItems) + " more\n";
  return list;
}

static std::string clippedSection(StringRef text, size_t bytes) {
  std::string kept;
  StringRef rest = text.rtrim('\n');
  for (size_t lines = 0; !rest.empty() && lines < SectionLines && kept.size() < bytes; ++lines) {
    kept += clippedLine(rest.split('\n').first) + "\n";
    rest = rest.split('\n').second;
  }
  return rest.empty() ? kept : kept + "(" + counted(rest.count('\n') + 1, "line") + " left out)";
}

static std::string foldedExample(const QueryChange &change) {
  std::vector<ExampleSection> sections = exampleOf(change);
  if (sections.empty())
    return "";
  for (ExampleSection &section : sections)
    section = {clippedLine(section.title),
               clippedSection(section.text, ExampleBytes / sections.size())};
  std::string example;
  llvm::raw_string_ostream text(example);
  writeSections(text, sections);
  return "\n<details><summary>" + escapeMarkup(clippedLine(change.detail)) + "</summary>\n\n" +
         codeBlock(example, "text") + "\n</details>\n";
}

static Gravity gravityOf(const QueryChange &change) {
  if (change.deletesMore)
    return Gravity::DeletesMore;
  auto unlessCostlier = [&](Gravity usual) {
    return change.costlier ? Gravity::NewWarning : usual;
  };
  switch (change.kind) {
  case QueryChange::Broken: return Gravity::Broken;
  case QueryChange::Unknown: return Gravity::Undecided;
  case QueryChange::SameSet: return unlessCostlier(Gravity::SameSet);
  case QueryChange::Added:
  case QueryChange::Removed:
  case QueryChange::Repaired: return Gravity::AddedOrRemoved;
  case QueryChange::Equivalent: return unlessCostlier(Gravity::Harmless);
  default: return Gravity::OtherAnswers;
  }
}

static CommentEntry entryOf(const FileReview &review, const QueryChange &change) {
  std::string headline = "\n" + inlineMarkdown(placeOf(review, change)) + ": **" +
                         change.name().str() + "**: " + inlineMarkdown(sentenceOf(change)) + ".";
  if (change.costlier)
    headline += " **Warning**: " + costWarning(*change.costlier) + ".";
  std::vector<std::string> edits;
  llvm::transform(change.edits, std::back_inserter(edits), inlineMarkdown);
  return {
      gravityOf(change), &review, {headline + "\n"}, {bulletList(edits)}, {foldedExample(change)}};
}

/// Of a file that has findings.
static CommentEntry findingsEntry(const FileReview &review) {
  Diagnostics findings = review.file.findings;
  llvm::stable_sort(
      findings, [](const Diagnostic &a, const Diagnostic &b) { return a.severity > b.severity; });
  LineIndex lines(review.file.text);
  std::vector<std::string> items;
  for (const Diagnostic &finding : findings)
    items.push_back(("line " + Twine(lines.lineOf(finding.span.begin)) + ": " +
                     severityName(finding.severity) + ": " + inlineMarkdown(finding.message) +
                     " (`" + finding.rule + "`)")
                        .str());
  Severity worst = findings.front().severity;
  Gravity gravity = worst == Severity::Warning ? Gravity::NewWarning : Gravity::NewHint;
  return {worst == Severity::Error ? Gravity::NewError : gravity,
          &review,
          {"\n" + inlineMarkdown(review.file.path) + ": " +
           counted(findings.size(), "new finding") + ".\n"},
          {bulletList(items)}};
}

static CommentEntry layoutEntry(std::vector<std::string> places) {
  if (size_t count = places.size(); count > ListItems) {
    places.resize(ListItems);
    places.push_back(std::to_string(count - ListItems) + " more");
  }
  return {Gravity::Layout,
          nullptr,
          {"\nOnly comments and layout changed in " + listed(places) + ".\n"}};
}

static std::vector<CommentEntry> entriesOf(ArrayRef<FileReview> files) {
  std::vector<CommentEntry> entries;
  std::vector<std::string> quiet;
  for (const FileReview &review : files) {
    for (const QueryChange &change : review.changes)
      if (isQuiet(change))
        quiet.push_back(inlineMarkdown(placeOf(review, change)));
      else
        entries.push_back(entryOf(review, change));
    if (!review.file.findings.empty())
      entries.push_back(findingsEntry(review));
  }
  if (!quiet.empty())
    entries.push_back(layoutEntry(std::move(quiet)));
  llvm::stable_sort(
      entries, [](const CommentEntry &a, const CommentEntry &b) { return a.gravity < b.gravity; });
  return entries;
}

/// Gives the room to one headline of each file, then to the other headlines, to the lists, and last
/// to the examples.
static void chooseWhatFits(llvm::MutableArrayRef<CommentEntry> entries) {
  size_t room = CommentBytes;
  auto show = [&](CommentEntry::Part &part) {
    if (!part.isShown && part.text.size() <= room) {
      room -= part.text.size();
      part.isShown = true;
    }
    return part.isShown;
  };
  llvm::SmallPtrSet<const FileReview *, 16> named;
  for (CommentEntry &entry : entries)
    if (named.insert(entry.file).second && !show(entry.headline))
      break;
  for (CommentEntry &entry : entries)
    if (!show(entry.headline))
      break;
  for (auto part : {&CommentEntry::list, &CommentEntry::example})
    for (CommentEntry &entry : entries)
      if (entry.headline.isShown)
        show(entry.*part);
}

static void writeOmissions(raw_ostream &out, ArrayRef<CommentEntry> entries) {
  size_t headlines = 0, lists = 0, examples = 0;
  llvm::SmallPtrSet<const FileReview *, 16> files;
  bool losesLayout = false;
  for (const CommentEntry &entry : entries) {
    if (entry.headline.isShown) {
      lists += !entry.list.isShown;
      examples += !entry.example.isShown;
    } else if (entry.file) {
      ++headlines;
      files.insert(entry.file);
    } else {
      losesLayout = true;
    }
  }
  std::vector<std::string> omitted;
  if (headlines)
    omitted.push_back(counted(headlines, "more item") + " in " + counted(files.size(), "file"));
  if (losesLayout)
    omitted.emplace_back("the changes of layout");
  if (lists)
    omitted.push_back(counted(lists, "list") + " of edits or findings");
  if (examples)
    omitted.push_back(counted(examples, "counterexample"));
  if (!omitted.empty())
    out << "\n---\n\nLeft out, to fit in one comment: " << listed(omitted)
        << ". `sparql-tidy review --format text` shows everything.\n";
}

void writeReviewMarkdown(raw_ostream &out, const ReviewReport &report) {
  out << "### SPARQL review\n";
  std::vector<CommentEntry> entries = entriesOf(report.files);
  if (entries.empty())
    out << "\nNo query has changed.\n";
  chooseWhatFits(entries);
  for (const CommentEntry &entry : entries)
    for (const CommentEntry::Part *part : {&entry.headline, &entry.list, &entry.example})
      if (part->isShown)
        out << part->text;
  writeOmissions(out, entries);
}

} // namespace sparql_tidy
