#pragma once

#include "support/Llvm.h"

#include <memory>

struct pcre2_real_code_8;

namespace sparql_tidy {

/// An XPath regular expression. An empty result means an error, such as a match that costs too
/// much.
class Regex {
public:
  static Expected<Regex> compile(StringRef pattern, StringRef flags);

  /// What backtracking has cost, beyond that of an easy match.
  struct Effort {
    uint64_t steps = 0;
    /// The error is then ours alone: an engine would give a value in the end.
    bool gaveUp = false;
  };

  std::optional<bool> matches(StringRef text, Effort &effort) const;
  std::optional<std::string> replace(StringRef text, StringRef replacement, Effort &effort) const;

private:
  struct Free {
    void operator()(pcre2_real_code_8 *code) const;
  };
  /// Fills in the start and end of each group; none if there is no match. False on an error.
  bool find(StringRef text, size_t from, SmallVectorImpl<size_t> &groups, Effort &effort) const;

  std::unique_ptr<pcre2_real_code_8, Free> code_;
  bool literal_ = false;
};

/// A mistake that every flavour of regular expression rejects; empty if there is none.
std::string regexProblem(StringRef pattern, StringRef flags);

/// A pattern that only looks for fixed text, perhaps at the start.
struct PlainPattern {
  std::string text;
  bool atStart = false;
};
/// An end anchor does not count as plain: on many engines it also matches before a final newline.
std::optional<PlainPattern> asPlainPattern(StringRef pattern);

} // namespace sparql_tidy
