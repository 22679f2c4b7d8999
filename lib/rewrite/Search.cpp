#include "rewrite/Search.h"

namespace sparql_tidy::rewrite {

bool Searcher::proves(function_ref<bool(verify::Verifier &)> question) {
  constexpr uint64_t StepsPerQuestion = 60000;
  Budget share(budget_, StepsPerQuestion);
  verify::Verifier verifier(algebra, solver_, share);
  return !share.exhausted() && question(verifier);
}

SearchFunction *findSearch([[maybe_unused]] StringRef name) {
#define SEARCH(function)                                                                           \
  if (name == #function)                                                                           \
    return function;
#include "rewrite/Searches.def"
  return nullptr;
}

} // namespace sparql_tidy::rewrite
