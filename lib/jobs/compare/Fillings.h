// Two versions of a template as two plain queries. Holes that are written alike get one value.
#pragma once

#include "jobs/Job.h"
#include "jobs/compare/Compare.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy {

/// One version, with one branch of each conditional. A plain query is a reading without holes.
struct ReadVersion {
  ReadVersion(syntax::Reading read, const syntax::Language &language);
  ReadVersion(const ReadVersion &) = delete;
  ReadVersion &operator=(const ReadVersion &) = delete;
  ~ReadVersion() = default;

  /// What the reading has in place of a hole.
  enum class Form : uint8_t { Nothing, InToken, Iri, String, Number, Variable, Other };
  Form formOf(const syntax::Hole &hole) const;
  /// The innermost node of `kind` round `hole`, or null.
  const syntax::Node *around(const syntax::Hole &hole, syntax::Kind kind) const;

  syntax::Reading reading;
  syntax::Tree tree;
  /// For each hole: its text without needless spaces; with its number if, as `%s`, it has no name.
  std::vector<std::string> keys;
};

struct Filling {
  /// The left text and the right.
  std::array<std::string, 2> texts;
  /// Each hole as it is written, and what it was filled with.
  Comparison::Pairs values = {};
  /// Those that the text of a hole has, and that its filling may therefore use.
  std::vector<std::string> namedVariables = {};
};

/// Ways in which the program may fill both, the plainest first: there a hole that may be empty is.
std::vector<Filling> sampleFillings(const ReadVersion &left, const ReadVersion &right);

/// The texts that stand for all fillings; see `verify::HoleMark`. An error says why there are none.
Expected<Filling> markedFilling(const ReadVersion &left, const ReadVersion &right);

} // namespace sparql_tidy
