#include "schema/Conjunctive.h"

namespace sparql_tidy::schema {

static bool addPath(Term from, const Path *path, Term to, Algebra &algebra,
                    std::vector<Triple> &atoms) {
  if (path->kind == Path::Link)
    atoms.push_back({from, path->iri, to});
  if (path->kind != Path::Sequence)
    return path->kind == Path::Link ||
           (path->kind == Path::Inverse && addPath(to, path->parts[0], from, algebra, atoms));
  for (const Path *const &step : path->parts) {
    Term next = &step == &path->parts.back() ? to : algebra.freshVariable("step");
    if (!addPath(std::exchange(from, next), step, next, algebra, atoms))
      return false;
  }
  return true;
}

bool addAtoms(const TriplePattern &triple, Algebra &algebra, std::vector<Triple> &atoms) {
  if (!triple.path)
    atoms.push_back(triple.terms());
  return !triple.magic &&
         (!triple.path || addPath(triple.subject, triple.path, triple.object, algebra, atoms));
}

bool isOverNamedTerms(const Triple &atom) {
  return atom[1]->isIri() && (!isTyping(atom) || atom[2]->isIri()) &&
         llvm::all_of(atom, [](Term term) { return term->ground || term->isVariable(); });
}

VarSet variablesOf(ArrayRef<Triple> atoms) {
  VarSet found;
  for (const Triple &atom : atoms)
    for (Term term : atom)
      forEachVariable(term, [&](Term variable) { found.insert(variable); });
  return found;
}

std::vector<std::vector<Triple>> componentsOf(ArrayRef<Triple> atoms, const VarSet &fixed) {
  std::vector<std::vector<Triple>> components;
  for (const Triple &atom : atoms) {
    VarSet hidden = variablesOf(atom) - fixed;
    std::vector<Triple> merged;
    llvm::erase_if(components, [&](const std::vector<Triple> &other) {
      bool isLinked = !hidden.empty() && variablesOf(other).intersects(hidden);
      if (isLinked)
        llvm::append_range(merged, other);
      return isLinked;
    });
    if (!llvm::is_contained(merged, atom))
      merged.push_back(atom);
    components.push_back(std::move(merged));
  }
  return components;
}

} // namespace sparql_tidy::schema
