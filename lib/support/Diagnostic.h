#pragma once

#include "support/TextEdit.h"

namespace sparql_tidy {

enum class Severity : uint8_t { Hint, Info, Warning, Error };

StringRef severityName(Severity severity);
std::optional<Severity> parseSeverity(StringRef name);

/// Another place that a diagnostic is about.
struct Note {
  Span span;
  std::string message;
};

struct Fix {
  std::string title;
  std::vector<TextEdit> edits;
  /// Proved to keep the answers, or purely textual; and no comment is lost.
  bool safe = false;
  /// Stays right whatever other fixes do to the rest of the text.
  bool independent = false;
};

struct Diagnostic {
  StringRef rule;
  Severity severity = Severity::Error;
  Span span;
  std::string message;
  std::vector<Note> notes = {};
  std::string help = {};
  std::optional<Fix> fix = {};

  Diagnostic &note(Span place, const Twine &text) {
    notes.push_back({place, text.str()});
    return *this;
  }
  Diagnostic &advise(const Twine &text) {
    help = text.str();
    return *this;
  }
};

using Diagnostics = std::vector<Diagnostic>;

void sortByPlace(Diagnostics &diagnostics);

} // namespace sparql_tidy
