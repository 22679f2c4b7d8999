#include "api/RuleDocs.h"
#include "cli/Commands.h"

namespace sparql_tidy::cli {

Expected<int> runRules(const Arguments &arguments) {
  if (arguments.operands.empty()) {
    (arguments.value("--format") == "markdown" ? writeRuleReference : writeRuleList)(llvm::outs());
    return 0;
  }
  Expected<size_t> index = choose("rule", arguments.operands[0], namesOf(builtInRules()));
  if (!index)
    return index.takeError();
  writeRulePage(llvm::outs(), builtInRules()[*index]);
  return 0;
}

} // namespace sparql_tidy::cli
