#include "lint/Ignores.h"

#include "catalog/RuleReader.h"
#include "support/LineIndex.h"
#include "support/Text.h"

namespace sparql_tidy::lint {

namespace {

constexpr StringRef Marker = "sparql-tidy:";

struct Ignore {
  Span comment;
  /// A rule or a group; empty for all rules.
  StringRef rule;
  /// Zero for the whole text.
  uint32_t line;
  bool isAlone, isMalformed;
  bool used = false;
};

void readIgnore(StringRef text, Span comment, uint32_t line, std::vector<Ignore> &ignores) {
  StringRef words = comment.in(text).ltrim("# \t");
  if (!words.consume_front(Marker))
    return;
  words = words.ltrim();
  bool wholeText = words.consume_front("ignore-file");
  bool isKnown = wholeText || words.consume_front("ignore");
  bool hasList = words.consume_front("[");
  auto [list, reason] = words.split(']');
  bool isMalformed = !isKnown || (hasList ? !words.contains(']') || list.trim(" \t,").empty()
                                          : !words.trim().empty());
  uint32_t ignoredLine = wholeText ? 0 : line;
  if (isMalformed || !hasList) {
    ignores.push_back(
        {.comment = comment, .line = ignoredLine, .isAlone = true, .isMalformed = isMalformed});
    return;
  }
  bool isAlone = !list.contains(',') && reason.trim().empty();
  for (StringRef rule : llvm::split(list, ','))
    if (!rule.trim().empty())
      ignores.push_back(
          {.comment = comment, .rule = rule.trim(), .line = ignoredLine, .isAlone = isAlone});
}

std::optional<Diagnostic> complaintAbout(const Ignore &ignore, ArrayRef<StringRef> ran,
                                         StringRef text) {
  Diagnostic complaint{UnusedIgnoreRule, Severity::Warning, ignore.comment, ""};
  if (ignore.isMalformed) {
    complaint.message = "this is not understood; write 'sparql-tidy: ignore[rule]' or "
                        "'sparql-tidy: ignore-file[rule]'";
  } else if (!ignore.rule.empty() && !findNamed(builtInRules(), ignore.rule) &&
             !llvm::is_contained(GroupNames, ignore.rule)) {
    complaint.message = "there is no rule '" + ignore.rule.str() + "'" +
                        didYouMean(ignore.rule, namesOf(builtInRules()));
  } else if (ignore.used || (!ignore.rule.empty() && !llvm::is_contained(ran, ignore.rule))) {
    return std::nullopt;
  } else {
    complaint.message = "there is no " + (ignore.rule.empty() ? "" : ignore.rule.str() + " ") +
                        "finding here to ignore";
    if (ignore.isAlone)
      complaint.fix = Fix{"remove the comment", {deletion(text, ignore.comment)}, false, true};
  }
  return complaint;
}

} // namespace

void applyIgnores(const syntax::Tree &tree, ArrayRef<StringRef> ran, std::optional<Severity> unused,
                  Diagnostics &found) {
  if (!tree.text.contains(Marker))
    return;
  LineIndex lines(tree.text);
  std::vector<Ignore> ignores;
  for (uint32_t token = 0; token < tree.tokens.size(); ++token)
    for (Span comment : syntax::commentsIn(tree.text, tree.gapBefore(token))) {
      uint32_t line = lines.lineOf(comment.begin);
      bool isTrailing = token > 0 && lines.lineOf(tree.tokens[token - 1].span.end) == line;
      readIgnore(tree.text, comment,
                 isTrailing ? line : lines.lineOf(tree.tokens[token].span.begin), ignores);
    }
  DenseMap<uint32_t, SmallVector<Ignore *, 1>> byLine;
  for (Ignore &ignore : ignores)
    if (!ignore.isMalformed)
      byLine[ignore.line].push_back(&ignore);
  llvm::erase_if(found, [&](const Diagnostic &finding) {
    bool isIgnored = false;
    const RuleInfo *rule = findNamed(builtInRules(), finding.rule);
    for (uint32_t line : {0U, lines.lineOf(finding.span.begin)})
      for (Ignore *ignore : byLine[line])
        if (ignore->rule.empty() || ignore->rule == finding.rule ||
            (rule && ignore->rule == rule->group))
          isIgnored = ignore->used = true;
    return isIgnored;
  });
  for (const Ignore &ignore : unused ? ArrayRef(ignores) : ArrayRef<Ignore>())
    if (std::optional<Diagnostic> complaint = complaintAbout(ignore, ran, tree.text))
      found.emplace_back(std::move(*complaint)).severity = *unused;
  sortByPlace(found);
}

} // namespace sparql_tidy::lint
