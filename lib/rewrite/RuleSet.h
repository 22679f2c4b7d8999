#pragma once

#include "rewrite/Notation.h"
#include "rewrite/Search.h"

namespace sparql_tidy::rewrite {

/// In the order of `FormNames`.
enum class Form : uint8_t { Fast, OptNormal, Nr, DepthOne };

struct Rule {
  const RuleInfo *info;
  std::vector<Case> cases;
  SearchFunction *search = nullptr;

  static Expected<Rule> compile(const RuleInfo &info);
  bool isBuiltIn() const { return info >= builtInRules().begin() && info < builtInRules().end(); }
  bool belongsTo(Form form) const;
};

/// In the order in which they are tried.
ArrayRef<Rule> builtInRewrites();
/// The built-in rules of a form that suit an engine, with the user's rules of that form among them.
std::vector<const Rule *> rulesFor(Form form, const EngineProfile &engine,
                                   ArrayRef<Rule> userRules);
std::vector<const Rule *> rulesNamed(ArrayRef<StringRef> names);

} // namespace sparql_tidy::rewrite
