// Paths with `*`, `+` or `?`, which each engine walks in its own way.
#include "analysis/pitfalls/Shapes.h"

namespace sparql_tidy::pitfalls {

static bool isOpenEmptyPath(const TriplePattern &triple) {
  return triple.path && triple.path->isNullable() && triple.subject->isVariable() &&
         triple.object->isVariable();
}

bool hasOpenEmptyPath(const Site &site) {
  return llvm::any_of(site.pattern->triples, isOpenEmptyPath);
}

/// The variables to which the text of `pattern` may give a value that the data does not hold.
static VarSet givenValues(const Pattern *pattern) {
  VarSet given;
  walk(pattern, [&](const Pattern *part) {
    if (part->kind == Pattern::Values)
      given |= part->possible;
    if (part->kind == Pattern::Extend)
      given.insert(part->term);
    for (const TriplePattern &triple : part->triples) {
      // Neither a predicate nor a constant that a path of no steps hands on need be a node.
      if (triple.predicate && triple.predicate->isVariable())
        given.insert(triple.predicate);
      if (triple.path && triple.path->isNullable() && !isOpenEmptyPath(triple))
        given |= triple.variables();
    }
    for (const Expr *condition : part->conditions)
      walk(condition, [&](const Expr *call) {
        if (call->is(Function::Equal) || call->is(Function::SameTerm) || call->is(Function::In))
          for (const Expr *side : call->arguments)
            if (side->kind == Expr::Variable)
              given.insert(side->term);
      });
    return true;
  });
  return given;
}

bool givesValueToEmptyPath(const Site &site) {
  VarSet ends;
  for (const TriplePattern &triple : site.pattern->triples)
    if (isOpenEmptyPath(triple))
      ends |= triple.variables();
  if (ends.empty())
    return false;
  // A subject or object of a plain triple is a node of the graph.
  for (const TriplePattern &triple : site.pattern->triples)
    for (Term node : {triple.subject, triple.object})
      if (!triple.path && node->isVariable())
        ends.erase(node);
  return ends.intersects(givenValues(rootOf(site)));
}

static bool isRepeated(const Path *path) {
  return llvm::is_contained({Path::ZeroOrMore, Path::OneOrMore, Path::ZeroOrOne}, path->kind) ||
         llvm::any_of(path->parts, isRepeated);
}

bool hasRepeatedPath(const Site &site) {
  return llvm::any_of(site.pattern->triples, [](const TriplePattern &triple) {
    return triple.path && isRepeated(triple.path);
  });
}

static bool startsWithLink(const Path *path) {
  return path->kind == Path::Link ||
         (path->kind == Path::Sequence && startsWithLink(path->parts[0]));
}

/// Adds the variables that `pattern` always binds to a subject or to a class, and so to no literal.
static void addResources(const Pattern *pattern, const VarSet &certain, VarSet &resources) {
  if (pattern->kind == Pattern::Union) {
    VarSet inAll = pattern->certain;
    for (const Pattern *branch : pattern->children) {
      VarSet own;
      addResources(branch, branch->certain, own);
      inAll &= own;
    }
    resources |= inAll;
    return;
  }
  for (const TriplePattern &triple : pattern->triples) {
    if (triple.subject->isVariable() && (!triple.path || startsWithLink(triple.path)))
      resources.insert(triple.subject);
    if (triple.object->isVariable() && triple.predicate &&
        triple.predicate->is(RdfNamespace, "type"))
      resources.insert(triple.object);
  }
  for (auto [index, child] : llvm::enumerate(pattern->children)) {
    // A filter may require the match of an OPTIONAL.
    bool isRequired = index == 0 || pattern->kind == Pattern::Join ||
                      (pattern->kind == Pattern::LeftJoin &&
                       (child->certain - pattern->left()->possible).intersects(certain));
    if (isRequired && !pattern->selection)
      addResources(child, certain | pattern->certain, resources);
  }
}

/// The number of places in `pattern` that may bind `variable`.
static size_t countBinders(const Pattern *pattern, Term variable) {
  size_t count = 0;
  walk(pattern, [&](const Pattern *part) {
    for (const TriplePattern &triple : part->triples)
      count += llvm::count(triple.terms(), variable);
    if (part->term == variable || llvm::is_contained(part->table.variables, variable))
      ++count;
    return true;
  });
  return count;
}

/// Whether a closure inside a sequence may start from a literal that the step before it has found.
static bool closesAfterAnyObject(const Path *path) {
  for (size_t index = 1; path->kind == Path::Sequence && index < path->parts.size(); ++index) {
    Term before = path->parts[index - 1]->iri;
    if (isRepeated(path->parts[index]) && !(before && before->is(RdfNamespace, "type")))
      return true;
  }
  return llvm::any_of(path->parts, closesAfterAnyObject);
}

bool givesLiteralToClosure(const Site &site) {
  if (!hasRepeatedPath(site))
    return false;
  VarSet resources;
  for (const Site *at = &site; at && !at->pattern->selection; at = at->parent)
    addResources(at->pattern, at->pattern->certain, resources);
  return llvm::any_of(site.pattern->triples, [&](const TriplePattern &triple) {
    auto mayBeLiteral = [&](Term end) {
      return end->isLiteral() ||
             (end->isVariable() && !resources.contains(end) && countBinders(rootOf(site), end) > 1);
    };
    return triple.path && isRepeated(triple.path) &&
           (mayBeLiteral(triple.subject) || mayBeLiteral(triple.object) ||
            closesAfterAnyObject(triple.path));
  });
}

bool countsRepeatedPath(const Site &site) {
  return site.context.duplicatesMatter && hasRepeatedPath(site);
}

/// Whether `path` may take no step between two variables. `isTied` tells of each end whether it is
/// a constant.
static bool hasOpenEmptyStep(const Path *path, std::pair<bool, bool> isTied) {
  auto [start, end] = isTied;
  switch (path->kind) {
  case Path::Inverse: return hasOpenEmptyStep(path->parts[0], {end, start});
  case Path::Sequence:
    for (auto [index, part] : llvm::enumerate(path->parts))
      if (hasOpenEmptyStep(part, {start && index == 0, end && index + 1 == path->parts.size()}))
        return true;
    return false;
  default:
    if (path->isNullable() && !start && !end)
      return true;
    return llvm::any_of(path->parts, [](const Path *part) { return hasOpenEmptyStep(part, {}); });
  }
}

/// What is repeated is the match of no steps, in a cycle, and only if an end is bound. A constant
/// end is bound in every order.
bool countsOpenEmptyStep(const Site &site) {
  return site.context.duplicatesMatter &&
         llvm::any_of(site.pattern->triples, [](const TriplePattern &triple) {
           return triple.path &&
                  hasOpenEmptyStep(triple.path, {triple.subject->ground, triple.object->ground});
         });
}

static bool hasNegatedSet(const Path *path) {
  return path->kind == Path::Negated || llvm::any_of(path->parts, hasNegatedSet);
}

/// Between two bound ends an engine may stop at the first triple.
bool countsNegatedSet(const Site &site) {
  return site.context.duplicatesMatter &&
         llvm::any_of(site.pattern->triples, [](const TriplePattern &triple) {
           return triple.path && hasNegatedSet(triple.path);
         });
}

/// Comunica calls its own variables ?b, ?bb and so on, and ?b0 and ?b1 in a sequence.
static bool isNameOfStep(Term term) {
  return term && term->isVariable() && term->text.starts_with("b") &&
         term->text.find_first_not_of("b0123456789") == StringRef::npos;
}

bool hasPathBesideB(const Site &site) {
  auto needsVariable = [](const TriplePattern &triple) {
    return triple.path && (isRepeated(triple.path) || hasNegatedSet(triple.path));
  };
  if (llvm::none_of(site.pattern->triples, needsVariable))
    return false;
  bool hasName = false;
  walk(rootOf(site), [&](const Pattern *part) {
    for (const TriplePattern &triple : part->triples)
      hasName |= llvm::any_of(triple.terms(), isNameOfStep);
    hasName |= isNameOfStep(part->term) || llvm::any_of(part->table.variables, isNameOfStep);
    return !hasName;
  });
  return hasName;
}

} // namespace sparql_tidy::pitfalls
