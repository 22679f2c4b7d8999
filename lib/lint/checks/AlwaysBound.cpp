#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkAlwaysBound(Linter &linter) {
  for (auto [call, site] : linter.calls()) {
    if (!call->is(Function::Not) || !call->arguments[0]->is(Function::Bound) ||
        site->pattern->selection || site->pattern->kind == Pattern::Extend)
      continue;
    Term variable = call->arguments[0]->arguments[0]->term;
    const auto *binder = llvm::find_if(site->pattern->children, [&](const Pattern *child) {
      return child->certain.contains(variable);
    });
    if (binder == site->pattern->children.end())
      continue;
    std::string name = Linter::name(variable);
    linter.report(call->span(), name + " is always bound here, so this is never true")
        .note(bindingPlace(variable, *binder), "this has to match, and binds " + name)
        .advise("to find rows without a match, test after the OPTIONAL a variable that only it "
                "binds, or use NOT EXISTS");
  }
}

} // namespace sparql_tidy::lint
