#include "support/TextEdit.h"

namespace sparql_tidy {

std::string applyEdits(StringRef text, std::vector<TextEdit> edits) {
  llvm::stable_sort(edits, [](const TextEdit &a, const TextEdit &b) { return a.span < b.span; });
  std::string result;
  uint32_t done = 0;
  for (const TextEdit &edit : edits) {
    result += text.slice(done, edit.span.begin);
    result += edit.replacement;
    done = edit.span.end;
  }
  result += text.substr(done);
  return result;
}

TextEdit editBetween(StringRef before, StringRef after) {
  auto isBoundary = [](char c) { return llvm::isSpace(c) && c != '\r'; };
  size_t shortest = std::min(before.size(), after.size());
  size_t head = 0;
  while (head < shortest && before[head] == after[head])
    ++head;
  while (head > 0 && !isBoundary(before[head - 1]))
    --head;
  size_t tail = 0;
  while (head + tail < shortest &&
         before[before.size() - 1 - tail] == after[after.size() - 1 - tail])
    ++tail;
  auto splitsLineEnd = [&](StringRef text) {
    return text.drop_back(tail).ends_with("\r") && text.take_back(tail).starts_with("\n");
  };
  while (tail > 0 && (!llvm::isSpace(before[before.size() - tail]) || splitsLineEnd(before)))
    --tail;
  return {{static_cast<uint32_t>(head), static_cast<uint32_t>(before.size() - tail)},
          after.slice(head, after.size() - tail).str()};
}

TextEdit deletion(StringRef text, Span span) {
  StringRef before = text.take_front(span.begin).rtrim(" \t");
  StringRef after = text.substr(span.end).ltrim(" \t");
  bool startsLine = before.empty() || before.ends_with("\n") || before.ends_with("\r");
  bool endsLine = after.empty() || after.starts_with("\n") || after.starts_with("\r");
  if (endsLine)
    span.begin = before.size();
  if (startsLine && endsLine && !after.consume_front("\r\n"))
    after = after.substr(1);
  span.end = text.size() - after.size();
  return {span, ""};
}

} // namespace sparql_tidy
