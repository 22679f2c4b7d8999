#include "jobs/Format.h"

#include "jobs/InvalidQuery.h"
#include "jobs/Job.h"
#include "syntax/Formatter.h"

namespace sparql_tidy {

Expected<std::string> format(StringRef text, const Settings &settings,
                             const FormatOptions &options) {
  syntax::Language language{settings.dialect, settings.sparql12};
  if (settings.templates && Job(settings).isTemplate(text))
    return text.str();
  Diagnostics errors;
  syntax::Tree tree = syntax::parse(text, language, errors);
  sortByPlace(errors);
  if (!errors.empty())
    return llvm::make_error<InvalidQuery>(text, std::move(errors));
  return syntax::formatTree(tree, language, options);
}

} // namespace sparql_tidy
