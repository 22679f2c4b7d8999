#include "api/Job.h"

#include "api/InvalidQuery.h"
#include "support/LineIndex.h"

namespace sparql_tidy {

char InvalidQuery::ID;

void InvalidQuery::log(raw_ostream &out) const {
  Position place = LineIndex(text).position(diagnostics[0].span.begin);
  out << "the query does not parse: line " << place.line << ", column " << place.column << ": "
      << diagnostics[0].message;
}

Job::Job(const Settings &settings)
    : settings(settings), budget(settings.budget, settings.cancelled) {
  for (const auto &[name, iri] : llvm::reverse(settings.prefixes))
    if (!findNamed<Prefix>(prefixes, name))
      prefixes.push_back({name, iri});
  options = {{settings.dialect, settings.sparql12}, settings.base, prefixes};
}

Expected<Query> Job::parseValid(StringRef text) {
  Query query = parse(text);
  if (!query.isValid())
    return llvm::make_error<InvalidQuery>(text, std::move(query.errors));
  return query;
}

} // namespace sparql_tidy
