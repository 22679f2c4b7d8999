// What an editor asks about a document. Places are offsets into the document, whatever its kind.
#pragma once

#include "jobs/Document.h"

namespace sparql_tidy {

struct Occurrence {
  Span span;
  /// It binds the variable, or declares the prefix.
  bool defines;
};

enum class MarkupKind : uint8_t { PlainText, Markdown };

struct Hover {
  Span span;
  std::string text;
};

struct Completion {
  enum Kind : uint8_t { Variable, Keyword, Function, Prefix, Term };
  Kind kind;
  TextEdit edit;
  std::string detail = {};
  /// Declares the prefix.
  std::optional<TextEdit> declaration = {};
};

struct InlayHint {
  uint32_t offset;
  std::string label, tooltip;
};

struct Symbol {
  enum Kind : uint8_t { Operation, Block, Prefix, Variable };
  Kind kind;
  std::string name;
  Span span, nameSpan;
  std::vector<Symbol> children = {};
};

struct Highlight {
  enum Kind : uint8_t {
    Keyword,
    Variable,
    Function,
    Namespace,
    Property,
    String,
    Number,
    Comment,
    Operator
  };
  Span span;
  Kind kind;
};

/// Each call parses anew, which costs less than a keystroke's worth of checks.
class Editor {
public:
  Editor(StringRef text, const DocumentKind *kind, const Settings &settings);

  // Names.cpp
  /// Of the variable or prefix at `offset`.
  std::vector<Occurrence> occurrences(uint32_t offset) const;
  Expected<std::vector<TextEdit>> rename(uint32_t offset, StringRef name) const;
  // Hover.cpp
  std::optional<Hover> hover(uint32_t offset, MarkupKind kind = MarkupKind::Markdown) const;
  // Completion.cpp
  /// What the data has comes first, and in the order of its counts.
  std::vector<Completion> complete(uint32_t offset) const;
  // Estimates.cpp
  /// With a summary: the rows that are expected after each line of `range`.
  std::vector<InlayHint> estimatedRows(Span range) const;
  // Outline.cpp
  std::vector<Symbol> symbols() const;
  std::vector<Span> folds() const;
  std::vector<Highlight> highlights() const;
  // Actions.cpp
  /// Each verified step about `place`.
  std::vector<Fix> rewrites(Span place) const;
  std::optional<Fix> optimization(uint32_t offset) const;
  std::optional<Fix> ignoring(const Diagnostic &finding) const;

private:
  struct View;
  /// Null outside any query.
  std::unique_ptr<View> viewAt(uint32_t offset) const;

  StringRef text_;
  const Settings &settings_;
  std::vector<EmbeddedQuery> queries_;
};

} // namespace sparql_tidy
