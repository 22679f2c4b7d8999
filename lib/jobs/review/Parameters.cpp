#include "jobs/review/Parameters.h"

#include <set>

namespace sparql_tidy {

using Names = std::set<std::string>;

/// Adds the variables that `version` binds or asks BOUND of to `own`; gives those that it reads.
static Names readVariables(QueryVersion version, Names &own) {
  Job job(version.settings);
  syntax::Template found = job.asTemplate(version.text);
  Query query = found.readings.empty() ? job.parse(version.text) : job.parse(found.readings[0]);
  VarSet read, bound;
  for (const Operation &operation : query.operations) {
    bound |= operation.given | operation.labels | operation.fromHoles;
    if (operation.root)
      walk(operation.root, [&](const Pattern *part) {
        bound |= part->possible;
        for (const Expr *condition : part->conditions)
          walk(condition, [&](const Expr *operand) {
            if (operand->is(Function::Bound))
              bound |= operand->variables;
            else if (operand->kind == Expr::Variable)
              read |= operand->variables;
          });
        return true;
      });
  }
  for (Term variable : bound.in(job.algebra.terms))
    own.insert(variable->text.str());
  Names names;
  for (Term variable : read.in(job.algebra.terms))
    names.insert(variable->text.str());
  return names;
}

std::vector<std::string> likelyParameters(QueryVersion before, QueryVersion after) {
  Names own;
  Names readBefore = readVariables(before, own);
  std::vector<std::string> parameters;
  for (const std::string &name : readVariables(after, own))
    if (readBefore.contains(name) && !own.contains(name))
      parameters.push_back(name);
  return parameters;
}

std::vector<std::string> doubtfulParameters(const EmbeddedQuery &before,
                                            const EmbeddedQuery &after) {
  Names names;
  for (const EmbeddedQuery *query : {&before, &after}) {
    StringRef text = query->text;
    for (size_t at = 0; (at = text.find_first_of("?$", at)) != StringRef::npos;) {
      StringRef name = text.substr(++at).take_while(syntax::isWordCharacter);
      if (llvm::is_contained(query->given, name) && !llvm::is_contained(query->alwaysGiven, name))
        names.insert(name.str());
    }
  }
  return {names.begin(), names.end()};
}

} // namespace sparql_tidy
