#include "jobs/review/TextEdits.h"

#include "jobs/Job.h"
#include "support/Text.h"

namespace sparql_tidy {

std::string excerptOf(StringRef text) {
  // Enough for a triple of three long IRIs.
  constexpr size_t Head = 170, Tail = 80;
  std::string line;
  for (StringRef rest = text; !rest.empty();) {
    StringRef part = rest.take_until([](char c) { return c == '\n' || c == '\r'; });
    rest = rest.substr(part.size()).ltrim();
    line += part.str() + (rest.empty() ? "" : " ");
  }
  if (countCharacters(line) <= Head + Tail)
    return line;
  return (firstCharacters(line, Head) + "..." + lastCharacters(line, Tail)).str();
}

std::string isNow(StringRef before, StringRef after) {
  constexpr size_t LongestWhole = 120, Context = 30;
  if (std::max(before.size(), after.size()) <= LongestWhole)
    return excerptOf(before) + " is now " + excerptOf(after);
  // Of what the two share at each end, only the words near the difference are kept.
  size_t head = std::ranges::mismatch(before, after).in1 - before.begin();
  size_t tail = 0;
  while (head + tail < std::min(before.size(), after.size()) &&
         before.drop_back(tail).back() == after.drop_back(tail).back())
    ++tail;
  size_t start = head > 2 * Context ? before.rfind(' ', head - Context) : StringRef::npos;
  size_t stop =
      tail > 2 * Context ? before.find(' ', before.size() - tail + Context) : StringRef::npos;
  size_t front = start == StringRef::npos ? 0 : start;
  size_t back = stop == StringRef::npos ? 0 : before.size() - stop;
  auto cut = [&](StringRef text) {
    return (front ? "..." : "") + excerptOf(text.drop_front(front).drop_back(back)) +
           (back ? " ..." : "");
  };
  return cut(before) + " is now " + cut(after);
}

namespace {

struct TokenText {
  TokenText(StringRef source, const Settings &settings) : text(source) {
    Job job(settings);
    std::string filled = text.str();
    if (!job.holeShapes.empty())
      for (const syntax::Hole &hole :
           syntax::findHoles(text, {job.holeShapes, settings.interpolations, settings.given},
                             job.options.language))
        std::fill_n(filled.begin() + hole.span.begin, hole.span.size(),
                    hole.span.in(text).starts_with("{#") ? ' ' : 'z');
    Diagnostics ignored;
    tokens = syntax::lex(filled, job.options.language, ignored);
    tokens.pop_back();
  }

  /// Without the comments and the layout.
  std::string shown(size_t first, size_t end) const {
    std::string result;
    for (size_t at = first; at < end; ++at) {
      if (at > first && tokens[at - 1].span.end < tokens[at].span.begin)
        result += ' ';
      result += tokens[at].span.in(text);
    }
    return result;
  }

  StringRef text;
  std::vector<syntax::Token> tokens;
};

/// Half-open ranges of tokens.
struct TokenHunk {
  size_t oldBegin, oldEnd, newBegin, newEnd;
};

} // namespace

/// What is outside a longest common subsequence; one hunk if finding that would take too long.
static std::vector<TokenHunk> hunksBetween(const TokenText &before, const TokenText &after) {
  constexpr size_t MostCells = 1 << 22, LeastGap = 3;
  auto agree = [&](size_t old, size_t now) {
    syntax::Token a = before.tokens[old], b = after.tokens[now];
    return a.kind == b.kind &&
           (syntax::isKeyword(a.kind) || a.span.in(before.text) == b.span.in(after.text));
  };
  size_t start = 0, oldEnd = before.tokens.size(), newEnd = after.tokens.size();
  while (start < oldEnd && start < newEnd && agree(start, start))
    ++start;
  while (start < oldEnd && start < newEnd && agree(oldEnd - 1, newEnd - 1)) {
    --oldEnd;
    --newEnd;
  }
  size_t height = oldEnd - start + 1, width = newEnd - start + 1;
  if (height * width > MostCells)
    return {{start, oldEnd, start, newEnd}};
  std::vector<uint16_t> cells(height * width);
  auto common = [&](size_t old, size_t now) -> uint16_t & {
    return cells[(old - start) * width + now - start];
  };
  for (size_t old = oldEnd; old-- > start;)
    for (size_t now = newEnd; now-- > start;)
      common(old, now) = agree(old, now) ? common(old + 1, now + 1) + 1
                                         : std::max(common(old + 1, now), common(old, now + 1));
  std::vector<TokenHunk> hunks;
  for (size_t old = start, now = start; old < oldEnd || now < newEnd;) {
    if (old < oldEnd && now < newEnd && agree(old, now)) {
      ++old;
      ++now;
      continue;
    }
    if (hunks.empty() || old - hunks.back().oldEnd >= LeastGap)
      hunks.push_back({old, old, now, now});
    if (now == newEnd || (old < oldEnd && common(old + 1, now) >= common(old, now + 1)))
      ++old;
    else
      ++now;
    hunks.back().oldEnd = old;
    hunks.back().newEnd = now;
  }
  return hunks;
}

std::vector<std::string> tokenEdits(StringRef before, const Settings &ofBefore, StringRef after,
                                    const Settings &ofAfter) {
  TokenText old(before, ofBefore), now(after, ofAfter);
  std::vector<std::string> lines;
  for (TokenHunk hunk : hunksBetween(old, now)) {
    size_t removed = hunk.oldEnd - hunk.oldBegin, added = hunk.newEnd - hunk.newBegin;
    // A token or two, such as a dot, say little without their neighbours.
    if (std::max(removed, added) <= 2) {
      size_t lead = std::min<size_t>(hunk.oldBegin, 2);
      size_t tail = hunk.oldEnd < old.tokens.size() ? 1 : 0;
      hunk = {hunk.oldBegin - lead, hunk.oldEnd + tail, hunk.newBegin - lead, hunk.newEnd + tail};
    }
    std::string from = old.shown(hunk.oldBegin, hunk.oldEnd);
    std::string to = now.shown(hunk.newBegin, hunk.newEnd);
    if (from.empty())
      lines.push_back("the text " + excerptOf(to) + " is added");
    else if (to.empty())
      lines.push_back("the text " + excerptOf(from) + " is dropped");
    else
      lines.push_back("the text " + isNow(from, to));
  }
  return lines;
}

} // namespace sparql_tidy
