#include "lint/data/Regions.h"

#include "algebra/Bindings.h"
#include "lint/SchemaFacts.h"
#include "lint/data/Counts.h"

namespace sparql_tidy::lint::data {

Term Step::statedClass() const {
  return !isRepeated && property->is(RdfNamespace, "type") && object->isIri() ? object : nullptr;
}

Span Step::placeOf(Term node) const {
  if (node == object && !pinnedObject.empty())
    return pinnedObject;
  if (node == triple->object)
    return triple->nodes[2]->span;
  return node == triple->subject ? triple->nodes[0]->span : verb;
}

Steps withoutNeedless(
    Steps steps, function_ref<bool(const Step *, ArrayRef<const Step *> others)> canDoWithout) {
  for (size_t index = steps.size(); index-- > 0;) {
    Steps others = steps;
    others.erase(others.begin() + index);
    if (canDoWithout(steps[index], others))
      steps = std::move(others);
  }
  return steps;
}

/// Adds the steps of `region` and its subqueries, or moves them to the end.
static void addStepsWithin(const Region &region, Term node, Steps &found) {
  for (const Region *subquery : region.subqueries)
    if (subquery->shared.contains(node))
      addStepsWithin(*subquery, node, found);
  for (const Step &step : region.steps)
    if (step.subject == node || step.object == node) {
      llvm::erase(found, &step);
      found.push_back(&step);
    }
}

Steps Region::stepsAt(Term node) const {
  Steps found = parent && shared.contains(node) ? parent->stepsAt(node) : Steps();
  addStepsWithin(*this, node, found);
  return found;
}

static bool isWholeIri(Term term) {
  return term && term->isIri() && !term->isUnknown() && term->text.contains(':');
}

std::vector<Choice> choicesIn(const Region &region) {
  std::vector<Choice> choices;
  auto keep = [&](const Choice &choice) {
    if (!choice.iris.empty() && llvm::all_of(llvm::make_first_range(choice.iris), isWholeIri))
      choices.push_back(choice);
  };
  for (const Pattern *values : region.tables)
    for (auto [column, variable] : llvm::enumerate(values->table.variables)) {
      Choice choice{variable};
      for (size_t row = 0; row < values->table.rows; ++row)
        choice.iris.emplace_back(values->table.row(row)[column],
                                 values->syntax->children[row + 1]->children[column]->span);
      keep(choice);
    }
  for (const auto &[test, bound] : region.conditions) {
    if (!test->is(Function::Equal) && !test->is(Function::SameTerm) && !test->is(Function::In))
      continue;
    SmallVector<const Expr *> sides(test->arguments);
    if (!test->is(Function::In) && sides[1]->kind == Expr::Variable)
      std::swap(sides[0], sides[1]);
    if (sides[0]->kind != Expr::Variable || !bound.contains(sides[0]->term))
      continue;
    Choice choice{sides[0]->term};
    for (const Expr *side : llvm::drop_begin(sides))
      choice.iris.emplace_back(side->kind == Expr::Constant ? side->term : nullptr, side->span());
    keep(choice);
  }
  return choices;
}

namespace {

class RegionFinder {
public:
  explicit RegionFinder(Linter &linter) : linter_(linter) {
    for (const TermUse &use : termUses(linter))
      if (!use.isClass)
        places_[use.term].push_back(use.place);
  }

  std::deque<Region> run() {
    open(Region::Needed, nullptr, linter_.operation.root, nullptr, {});
    for (Region &region : regions_)
      for (const Choice &choice : choicesIn(region))
        if (choice.iris.size() == 1)
          pins_.try_emplace({&region, choice.variable}, choice.iris[0]);
    for (Region &region : regions_)
      applyPins(region);
    return std::move(regions_);
  }

private:
  /// Puts in the class or property that a variable can only be, and drops the steps whose property
  /// stays unknown.
  void applyPins(Region &region) const {
    for (Step &step : region.steps) {
      if (auto [iri, place] = pins_.lookup({&region, step.property}); iri) {
        step.property = iri;
        step.verb = place;
      }
      if (auto [iri, place] = pins_.lookup({&region, step.object});
          iri && step.property->is(RdfNamespace, "type")) {
        step.object = iri;
        step.pinnedObject = place;
      }
    }
    for (const Choice &choice : choicesIn(region))
      for (const Step &step : region.steps)
        if (step.property == choice.variable) {
          std::vector<Step> &fork = region.forks.emplace_back();
          for (auto [iri, place] : choice.iris)
            fork.push_back({step.subject, iri, step.object, step.triple, place});
        }
    llvm::erase_if(region.steps, [](const Step &step) { return step.property->isVariable(); });
  }

  Region &open(Region::Kind kind, const Region *parent, const Pattern *pattern,
               const Pattern *owner, VarSet shared, bool isExists = false) {
    Region &region = regions_.emplace_back(
        Region{kind, parent, pattern, owner, std::move(shared), parent && parent->usesGraph});
    region.isInExists = isExists || (parent && parent->isInExists);
    add(pattern, {}, region);
    return region;
  }

  /// A filter further out drops each row of `pattern` that lacks one of `required`.
  void add(const Pattern *pattern, const VarSet &required, Region &region) {
    switch (pattern->kind) {
    case Pattern::Bgp:
      for (const TriplePattern &triple : pattern->triples)
        addTriple(triple, *pattern, region);
      return;
    case Pattern::Graph:
      region.usesGraph = true;
      return add(pattern->child(), required - pattern->certain, region);
    case Pattern::Join: return addBothSides(pattern, required, region);
    case Pattern::Filter: {
      VarSet tested = region.isInExists ? VarSet() : requiredBy(pattern->conditions);
      tested -= linter_.operation.given;
      add(pattern->child(), required | tested, region);
      return addConditions(pattern, pattern->child()->certain | (tested & pattern->possible),
                           region);
    }
    case Pattern::Extend:
      add(pattern->child(), required, region);
      return addConditions(pattern, pattern->child()->certain, region);
    case Pattern::LeftJoin:
    case Pattern::Minus: {
      VarSet bound = pattern->left()->certain | pattern->right()->certain;
      VarSet added = pattern->possible - pattern->left()->possible;
      // An OPTIONAL that alone binds a required variable is a join.
      if (required.intersects(added)) {
        addBothSides(pattern, required, region);
        return addConditions(pattern, bound, region);
      }
      add(pattern->left(), required - pattern->right()->possible, region);
      Region &right = open(pattern->kind == Pattern::Minus ? Region::Test : Region::Optional,
                           &region, pattern->right(), pattern, pattern->left()->certain);
      return addConditions(pattern, bound, right);
    }
    case Pattern::Union:
      for (const Pattern *branch : pattern->children)
        open(Region::Branch, &region, branch, pattern, branch->certain);
      return;
    case Pattern::Select: {
      Region &body = open(Region::Needed, &region, pattern->child(), pattern, passedOn(pattern));
      body.isOneGroup = pattern->selection->grouped && pattern->selection->keys.empty();
      if (pattern->selection->values && !pattern->selection->grouped)
        body.tables.push_back(pattern->selection->values);
      region.subqueries.push_back(&body);
      return;
    }
    case Pattern::Values: region.tables.push_back(pattern); return;
    case Pattern::Lateral: add(pattern->left(), {}, region); return;
    case Pattern::Service: return;
    }
  }

  void addBothSides(const Pattern *join, const VarSet &required, Region &region) {
    add(join->left(), required - join->right()->possible, region);
    add(join->right(), required - join->left()->possible, region);
  }

  /// The variables that a subquery hands out as its pattern bound them.
  static VarSet passedOn(const Pattern *select) {
    VarSet passed = select->certain & select->child()->certain;
    if (select->selection->grouped)
      passed &= plainKeys(*select->selection);
    return passed;
  }

  void addConditions(const Pattern *owner, const VarSet &bound, Region &region) {
    bool filters = owner->kind != Pattern::Extend;
    for (const Expr *conjunct : conjunctsOf(owner->conditions)) {
      if (filters)
        region.conditions.push_back({conjunct, bound});
      walk(conjunct, [&](const Expr *part) {
        if (part->kind == Expr::Exists)
          open(filters && part == conjunct ? Region::Needed : Region::Test, &region, part->pattern,
               owner, bound, /*isExists=*/true);
      });
    }
  }

  /// Whether it is a constant whose text is all there.
  bool isKnown(Term term) const {
    return isWholeIri(term) || (term->isLiteral() && !linter_.options.reading);
  }

  static Term freshNode(Region &region) {
    return &region.middles.emplace_back(
        TermData{.kind = TermKind::Variable, .ground = false, .id = UINT32_MAX, .text = "_:"});
  }

  void addTriple(const TriplePattern &triple, const Pattern &bgp, Region &region) {
    // The arguments of a magic predicate are written as lists and blank nodes.
    if (triple.magic || llvm::is_contained(triple.nodes, nullptr) ||
        (bgp.traits.barrier && triple.subject->isAnonymous()))
      return;
    auto nodeFor = [&](Term term) {
      return term->isVariable() || isKnown(term) ? term : freshNode(region);
    };
    Path link{Path::Link, triple.predicate};
    addPath(triple.path ? triple.path : &link,
            {nodeFor(triple.subject), nullptr, nodeFor(triple.object), &triple, {}}, region);
  }

  Step withProperty(Step step, Term property) const {
    step.property = property;
    step.verb = step.triple->nodes[1]->span;
    if (auto found = places_.find(property); step.triple->path && found != places_.end()) {
      auto isInside = [&](Span place) { return step.verb.contains(place); };
      if (llvm::count_if(found->second, isInside) == 1)
        step.verb = *llvm::find_if(found->second, isInside);
    }
    return step;
  }

  /// Whether `path` is `p*` or `p?` and nothing leads to `end` by `p`, so that it takes no step.
  bool staysAt(const Path *path, Term end) const {
    return (path->kind == Path::ZeroOrMore || path->kind == Path::ZeroOrOne) &&
           path->parts[0]->kind == Path::Link && end->isIri() && isKnown(path->parts[0]->iri) &&
           hasObject(*linter_.summary, path->parts[0]->iri, end) == Answer::No;
  }

  void addPath(const Path *path, Step step, Region &region) {
    switch (path->kind) {
    case Path::Link:
      if (path->iri->isVariable() || isKnown(path->iri))
        region.steps.push_back(withProperty(step, path->iri));
      return;
    case Path::Inverse:
      std::swap(step.subject, step.object);
      return addPath(path->parts[0], step, region);
    case Path::OneOrMore: step.isRepeated = true; return addPath(path->parts[0], step, region);
    case Path::Sequence: {
      Term end = step.object;
      ArrayRef<const Path *> parts = path->parts;
      if (!step.isRepeated && staysAt(parts.back(), end)) {
        addDetours(parts.back(), step, region);
        parts = parts.drop_back();
      }
      for (auto [index, part] : llvm::enumerate(parts)) {
        step.object = index + 1 == parts.size() ? end : freshNode(region);
        addPath(part, step, region);
        step.subject = step.object;
      }
      return;
    }
    case Path::Alternative:
      if (!step.isRepeated && llvm::all_of(path->parts, [&](const Path *part) {
            return part->kind == Path::Link && isKnown(part->iri);
          })) {
        std::vector<Step> &fork = region.forks.emplace_back();
        for (const Path *part : path->parts)
          fork.push_back(withProperty(step, part->iri));
      }
      return addDetours(path, step, region);
    default:
      if (!step.isRepeated && step.subject->isVariable() && staysAt(path, step.object))
        pins_.try_emplace({&region, step.subject}, step.object, step.placeOf(step.object));
      addDetours(path, step, region);
    }
  }

  void addDetours(const Path *path, const Step &step, Region &region) {
    if (path->iri && isKnown(path->iri))
      region.detours.push_back(withProperty(step, path->iri));
    for (const Path *part : path->parts)
      addDetours(part, step, region);
  }

  Linter &linter_;
  DenseMap<Term, SmallVector<Span, 2>> places_;
  /// The one IRI that a variable can be in a region, and where that is written.
  DenseMap<std::pair<const Region *, Term>, std::pair<Term, Span>> pins_;
  std::deque<Region> regions_;
};

} // namespace

std::deque<Region> regionsOf(Linter &linter) {
  // A later operation of an update meets data that the earlier ones have changed.
  if (!linter.operation.root || !linter.isFirstOperation() || linter.query.hasUnmodelledSyntax)
    return {};
  return RegionFinder(linter).run();
}

} // namespace sparql_tidy::lint::data
