#include "jobs/review/Parameters.h"

#include <set>

namespace sparql_tidy {

using Names = std::set<std::string>;

namespace {

/// What one version does with its variables.
struct Uses {
  Names bound;
  /// By a filter or a BIND.
  Names tested;
  /// By those, by the expression of a column, or by a template.
  Names read;
};

} // namespace

static Uses usesIn(QueryVersion version) {
  Job job(version.settings);
  syntax::Template found = job.asTemplate(version.text);
  Query query = found.readings.empty() ? job.parse(version.text) : job.parse(found.readings[0]);
  VarSet bound, tested, read;
  for (const Operation &operation : query.operations) {
    bound |= operation.given | operation.labels | operation.fromHoles;
    for (const TemplateQuad &quad :
         llvm::concat<const TemplateQuad>(operation.inserted, operation.deleted))
      read |= quad.triple.variables();
    if (operation.root)
      walk(operation.root, [&](const Pattern *part) {
        tested |= variablesOf(part->conditions);
        if (!part->selection) {
          bound |= part->possible;
          return true;
        }
        for (const Assignment &assignment :
             llvm::concat<const Assignment>(part->selection->keys, part->selection->columns))
          if (assignment.expression && assignment.variable) {
            read |= assignment.expression->variables;
            bound.insert(assignment.variable);
          }
        return true;
      });
  }
  auto namesOf = [&](const VarSet &variables) {
    Names names;
    for (Term variable : variables.in(job.algebra.terms))
      if (!variable->isAnonymous())
        names.insert(variable->text.str());
    return names;
  };
  return {namesOf(bound), namesOf(tested), namesOf(read | tested)};
}

std::vector<std::string> likelyParameters(QueryVersion before, QueryVersion after,
                                          bool includesOneSided) {
  Uses old = usesIn(before), now = usesIn(after);
  Names names;
  for (const std::string &name : now.read)
    if (old.read.contains(name))
      names.insert(name);
  if (includesOneSided) {
    names.merge(old.tested);
    names.merge(now.tested);
  }
  std::erase_if(names, [&](const std::string &name) {
    return old.bound.contains(name) || now.bound.contains(name);
  });
  return {names.begin(), names.end()};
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
