#include "support/Render.h"

#include "support/Text.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Unicode.h>

namespace sparql_tidy {

std::string printable(StringRef text) {
  std::string result = text.take_while([](char c) { return llvm::isPrint(c); }).str();
  text = text.drop_front(result.size());
  while (!text.empty()) {
    StringRef rest = text;
    char32_t c = takeCodePoint(text);
    bool reordersText = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    if (c == '\t')
      result += "    ";
    else if (c < 0x20 || (c >= 0x7F && c < 0xA0) || c == InvalidCodePoint || reordersText)
      result += "\uFFFD";
    else
      result += rest.drop_back(text.size());
  }
  return result;
}

unsigned displayWidth(StringRef text) {
  unsigned width = 0;
  while (!text.empty()) {
    StringRef rest = text;
    char32_t c = takeCodePoint(text);
    int columns = c < 0x80 ? 1 : llvm::sys::unicode::columnWidthUTF8(rest.drop_back(text.size()));
    bool emoji = c >= 0x1F300 && c <= 0x1FAFF;
    width += emoji ? 2 : (columns < 0 ? 1 : columns);
  }
  return width;
}

namespace {

class Renderer {
public:
  Renderer(raw_ostream &out, StringRef path, const LineIndex &lines, bool colour)
      : out_(out), path_(path), lines_(lines), colour_(colour) {}

  void place(Span span, StringRef label, StringRef style, const Twine &message) {
    Position start = lines_.position(span.begin);
    out_ << printable(path_) << ':' << start.line << ':' << start.column << ": ";
    paint(style, label + ":");
    out_ << ' ' << printable(message.str()) << '\n';
    excerpt(span, start.line, style);
  }

  void advice(StringRef label, StringRef text) {
    out_ << "  ";
    paint("1;36", label + ":");
    out_ << ' ' << printable(text) << '\n';
  }

private:
  void paint(StringRef style, const Twine &text) {
    if (colour_)
      out_ << "\x1b[" << style << 'm' << text << "\x1b[0m";
    else
      out_ << text;
  }

  /// Logs hold whole queries on one line, so a long line is shown only around the span.
  void excerpt(Span span, uint32_t number, StringRef style) {
    constexpr size_t Context = 80;
    StringRef text = lines_.text();
    Span line = lines_.line(number);
    uint32_t begin = std::min(span.begin, line.end);
    uint32_t end = std::clamp(span.end, begin, line.end);
    StringRef head = text.slice(line.begin, begin);
    std::string before = printable(lastCharacters(head, Context));
    if (countCharacters(head) > Context)
      before.insert(0, "...");
    StringRef shown = firstCharacters(text.slice(begin, line.end), 2 * Context);
    std::string gutter = std::to_string(number);
    unsigned margin = std::max<size_t>(gutter.size(), 4);
    out_.indent(margin - gutter.size()) << gutter << " | " << before << printable(shown)
                                        << (begin + shown.size() < line.end ? "..." : "") << '\n';
    out_.indent(margin) << " | ";
    out_.indent(displayWidth(before));
    unsigned width = displayWidth(printable(shown.take_front(end - begin)));
    paint(style, "^" + std::string(width > 1 ? width - 1 : 0, '~'));
    out_ << '\n';
  }

  raw_ostream &out_;
  StringRef path_;
  const LineIndex &lines_;
  bool colour_;
};

} // namespace

void renderDiagnostic(raw_ostream &out, const Diagnostic &diagnostic, StringRef path,
                      const LineIndex &lines, bool colour) {
  static constexpr StringRef Styles[] = {"1;36", "1;34", "1;33", "1;31"};
  Renderer renderer(out, path, lines, colour);
  renderer.place(diagnostic.span, severityName(diagnostic.severity),
                 Styles[static_cast<size_t>(diagnostic.severity)],
                 diagnostic.message + " [" + diagnostic.rule + "]");
  for (const Note &note : diagnostic.notes)
    renderer.place(note.span, "note", "1", note.message);
  if (!diagnostic.help.empty())
    renderer.advice("help", diagnostic.help);
  if (diagnostic.fix)
    renderer.advice(diagnostic.fix->safe ? "fix" : "unsafe fix", diagnostic.fix->title);
}

} // namespace sparql_tidy
