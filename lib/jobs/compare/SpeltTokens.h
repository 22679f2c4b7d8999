// The tokens of any text, with the holes of a template as they are spelt.
#pragma once

#include "jobs/Job.h"

namespace sparql_tidy {

struct SpeltToken {
  /// `End` for what counts although it is in a comment, such as a pragma.
  syntax::Tok kind;
  /// Keywords are in capitals.
  std::string text;
  bool hasHole = false;
  /// Its hole may stand for whole tokens, or steer the template.
  bool isLoneHole = false;
  /// No space parts it from the token before, and a filling could make the two one.
  bool isGlued = false;

  friend bool operator==(const SpeltToken &, const SpeltToken &) = default;
};

/// All that bears on the meaning of a text. The filling of a hole is taken not to open or close a
/// string, an IRI or a comment.
struct SpeltTokens {
  std::vector<SpeltToken> tokens;
  /// grlc's `#+` lines, but for those that only document the query.
  std::vector<std::string> decorators;
  /// The text of the holes, pragmas and decorators, which may name prefixes.
  std::string asides;
  /// The template may move text into or out of comments and strings, so that its layout counts.
  bool dependsOnLayout = false;
  /// Some hole is a conditional, a loop or an assignment.
  bool hasStatements = false;
  /// Some hole gets its value by its place among the others, as `%s` does.
  bool hasPositionalHoles = false;
};

/// Nothing if some of the text is no token.
std::optional<SpeltTokens> spellTokens(StringRef text, const Job &job);

/// The text of `hole` without the spaces that mean nothing: `{{ x }}` is `{{x}}`.
std::string spellingOfHole(const syntax::Hole &hole, StringRef text);
/// Whether `spelling` is that of a statement which gives no text and only loads macros.
bool isImport(StringRef spelling);

} // namespace sparql_tidy
