#pragma once

#include "support/TextEdit.h"

#include <functional>

namespace sparql_tidy {

/// What a shapes graph says of one of its queries.
struct ShaclQuery {
  /// It is a constraint or a validator, and not a rule, a target or a function.
  bool isConstraint = false;
  /// What a validator binds for such a query, without the variables for the shapes.
  std::vector<std::string> preBound = {};
  /// The prefixes that sh:prefixes leads to in this file.
  std::vector<std::string> reachedPrefixes = {};
  /// False if it also leads to something that another file may describe.
  bool hasAllPrefixesHere = true;
};

/// A query as its enclosing file has it.
struct EmbeddedQuery {
  /// Gives the replacement of an edit as the file has to hold it: escaped, or indented.
  using Escape = std::function<std::string(const EmbeddedQuery &, const TextEdit &)>;

  std::string text;
  /// For each byte of `text` and for its end, the offset in the file; none if they are the same.
  std::vector<uint32_t> offsets = {};
  /// What the file declares for it, and may bind.
  std::vector<std::pair<std::string, std::string>> prefixes = {};
  std::vector<std::string> given = {};
  /// Those of `given` that always have a value.
  std::vector<std::string> alwaysGiven = {};
  /// Null if text goes into the file as it is.
  Escape escape = nullptr;
  /// False if a new line might land outside the query, as in a fence that is never closed.
  bool takesLineBreaks = true;
  /// It is a string of a program, which may bind and declare more than can be seen.
  bool isInProgram = false;
  /// Where that program puts values into `text`.
  std::vector<Span> holes = {};
  /// For each byte of such a text, where its spelling ends in the file: code may lie between two.
  std::vector<uint32_t> ends = {};
  /// Set if a SHACL processor runs it.
  std::optional<ShaclQuery> shacl = {};

  Span toFile(Span span) const;
  /// Nothing if the offset is outside the query.
  std::optional<uint32_t> fromFile(uint32_t offset) const;
  /// Whether `edit` can be written into the file without harm.
  bool canTake(const TextEdit &edit) const;
  TextEdit toFile(const TextEdit &edit) const;
};

inline bool isLineBreak(char c) { return c == '\n' || c == '\r'; }

} // namespace sparql_tidy
