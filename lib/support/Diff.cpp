#include "support/Diff.h"

namespace sparql_tidy {
namespace {

struct DiffLine {
  char mark;
  StringRef text;
};

std::vector<StringRef> linesOf(StringRef text) {
  std::vector<StringRef> lines;
  while (!text.empty()) {
    lines.push_back(text.take_front(std::min(text.find('\n'), text.size() - 1) + 1));
    text = text.drop_front(lines.back().size());
  }
  return lines;
}

/// By longest common subsequence; a change too large for its table is shown as one replacement.
void alignChanged(ArrayRef<StringRef> a, ArrayRef<StringRef> b, std::vector<DiffLine> &result) {
  constexpr size_t LargestTable = size_t{1} << 23;
  size_t width = b.size() + 1;
  size_t i = 0;
  size_t j = 0;
  if ((a.size() + 1) * width <= LargestTable) {
    std::vector<uint16_t> table((a.size() + 1) * width);
    auto common = [&](size_t x, size_t y) -> uint16_t & { return table[x * width + y]; };
    for (size_t x = a.size(); x-- > 0;)
      for (size_t y = b.size(); y-- > 0;)
        common(x, y) =
            a[x] == b[y] ? common(x + 1, y + 1) + 1 : std::max(common(x + 1, y), common(x, y + 1));
    while (i < a.size() && j < b.size()) {
      if (a[i] == b[j]) {
        result.push_back({' ', a[i++]});
        ++j;
      } else if (common(i + 1, j) >= common(i, j + 1)) {
        result.push_back({'-', a[i++]});
      } else {
        result.push_back({'+', b[j++]});
      }
    }
  }
  for (StringRef line : a.drop_front(i))
    result.push_back({'-', line});
  for (StringRef line : b.drop_front(j))
    result.push_back({'+', line});
}

std::vector<DiffLine> align(ArrayRef<StringRef> a, ArrayRef<StringRef> b) {
  std::vector<DiffLine> result;
  for (; !a.empty() && !b.empty() && a.front() == b.front(); a = a.slice(1), b = b.slice(1))
    result.push_back({' ', a.front()});
  size_t tail = std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
  alignChanged(a.drop_back(tail), b.drop_back(tail), result);
  for (StringRef line : a.take_back(tail))
    result.push_back({' ', line});
  return result;
}

std::string fileLabel(const Twine &path) {
  std::string name = path.str();
  auto isSpecial = [](char c) { return c == '"' || c == '\\' || (c >= 0 && c < ' '); };
  if (llvm::none_of(name, isSpecial))
    return StringRef(name).contains(' ') ? name + "\t" : name;
  std::string quoted = "\"";
  llvm::raw_string_ostream(quoted).write_escaped(name) << '"';
  return quoted;
}

} // namespace

std::string unifiedDiff(StringRef path, StringRef before, StringRef after) {
  constexpr size_t Context = 3;
  if (before == after)
    return "";
  std::vector<DiffLine> lines = align(linesOf(before), linesOf(after));
  std::string patch;
  llvm::raw_string_ostream out(patch);
  path = path.ltrim('/');
  path.consume_front("./");
  out << "--- " << fileLabel("a/" + path) << "\n+++ " << fileLabel("b/" + path) << '\n';
  size_t oldBefore = 0;
  size_t newBefore = 0;
  for (size_t at = 0, done = 0; at < lines.size(); ++at) {
    if (lines[at].mark == ' ')
      continue;
    size_t begin = at - std::min(at - done, Context);
    for (size_t next = at; next < lines.size() && next <= at + 2 * Context + 1; ++next)
      if (lines[next].mark != ' ')
        at = next;
    ArrayRef<DiffLine> hunk = ArrayRef(lines).take_front(at + Context + 1).drop_front(begin);
    size_t oldCount = llvm::count_if(hunk, [](DiffLine line) { return line.mark != '+'; });
    size_t newCount = llvm::count_if(hunk, [](DiffLine line) { return line.mark != '-'; });
    oldBefore += begin - done;
    newBefore += begin - done;
    out << "@@ -" << oldBefore + (oldCount ? 1 : 0) << ',' << oldCount << " +"
        << newBefore + (newCount ? 1 : 0) << ',' << newCount << " @@\n";
    for (DiffLine line : hunk)
      out << line.mark << line.text
          << (line.text.ends_with("\n") ? "" : "\n\\ No newline at end of file\n");
    oldBefore += oldCount;
    newBefore += newCount;
    done = begin + hunk.size();
  }
  return patch;
}

} // namespace sparql_tidy
