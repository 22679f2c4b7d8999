#include "verify/refute/DatasetGenerator.h"

#include "algebra/InternalNames.h"
#include "rdf/Calculator.h"
#include "verify/prover/Samples.h"

namespace sparql_tidy::verify {

/// Cuts at different places of a short text all give "".
constexpr StringRef LongText = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

DatasetGenerator::DatasetGenerator(ArrayRef<const Pattern *> patterns, TermTable &terms,
                                   uint32_t seed)
    : terms_(terms), calculator_(terms), random_(seed) {
  addPlainSamples(1, terms, literals_);
  for (const Pattern *pattern : patterns)
    collect(pattern, nullptr);
}

void DatasetGenerator::add(const Operation &operation) {
  constexpr size_t MostDeleted = 2000;
  if (operation.root)
    collect(operation.root, defaultGraphOf(operation));
  for (const TemplateQuad &quad : ArrayRef(operation.deleted).take_front(MostDeleted))
    addSideBlock(quad.triple, quad.graph ? quad.graph : operation.target);
  if (!operation.management)
    return;
  for (auto [index, place] : llvm::enumerate(operation.management->places)) {
    Term graph = place.name;
    if (operation.management->verb == syntax::Tok::Load && index == 0)
      graph = terms_.iri(RemoteNamespace, graph->text);
    else if (place.kind == syntax::Tok::Named || place.kind == syntax::Tok::All)
      graph = terms_.variable("-graph");
    blocks_.push_back({{}, graph});
    blocks_.push_back({{}, nullptr});
  }
}

void DatasetGenerator::collectHints(const Expr *expression, Term graph) {
  if (expression->is(Function::And) || expression->is(Function::Or) ||
      expression->is(Function::Not)) {
    for (const Expr *argument : expression->arguments)
      collectHints(argument, graph);
    return;
  }
  SmallVector<Term> near;
  walk(expression, [&](const Expr *part) {
    if (part->pattern)
      collect(part->pattern, graph);
    else if (part->is(Function::Extension) && part->term && part->term->text == LabelFunction)
      collectLabels(part);
    else if (part->is(Function::IsBlank))
      near.append({terms_.blank("x"), terms_.blank("y")});
    else if (part->is(Function::Substr) ||
             (part->is(Function::Extension) && part->arguments.size() > 1))
      near.append({terms_.string(LongText), terms_.iri("http://example.org/", LongText)});
    else if (part->kind == Expr::Constant && near.size() < 200)
      addSamplesNear(part->term, 1, terms_, near);
  });
  for (Term variable : expression->variables.in(terms_))
    hints_[variable].append(near);
}

void DatasetGenerator::addSideBlock(const TriplePattern &triple, Term graph) {
  sideBlocks_.push_back(blocks_.emplace_back(Block{{triple}, graph}));
}

void DatasetGenerator::collectLabels(const Expr *call) {
  for (StringRef language : llvm::split(call->arguments[2]->term->text, ','))
    if (isLanguageTag(language))
      addSideBlock(
          {call->arguments[0]->term, call->arguments[1]->term, terms_.string("text", language)},
          nullptr);
}

void DatasetGenerator::collect(const Pattern *pattern, Term graph) {
  if (!pattern->triples.empty() || pattern->kind == Pattern::Graph)
    blocks_.push_back(
        {SmallVector<TriplePattern, 0>(pattern->triples), pattern->term ? pattern->term : graph});
  for (const TriplePattern &triple : pattern->triples)
    for (auto [part, term] : llvm::enumerate(triple.terms())) {
      if (term && term->isVariable() && part < 2)
        resources_.insert(term);
      else if (term && term->isIri())
        iris_.push_back(term);
    }
  for (auto [index, cell] : llvm::enumerate(pattern->table.cells))
    if (cell)
      hints_[pattern->table.variables[index % pattern->table.variables.size()]].push_back(cell);
  pattern->forEachExpression([&](const Expr *expression) { collectHints(expression, graph); });
  if (pattern->selection && pattern->selection->values)
    collect(pattern->selection->values, graph);
  for (const Pattern *child : pattern->children)
    collect(child, pattern->kind == Pattern::Graph ? pattern->term : graph);
}

Term DatasetGenerator::resource() {
  if (made_ == 0 || !random_.percent(crowding_))
    return sampleIri(made_++, terms_);
  return !iris_.empty() && random_.percent(25) ? random_.pick(iris_)
                                               : sampleIri(random_.below(made_), terms_);
}

Term DatasetGenerator::valueOf(Term term, Wanted wanted) {
  if (term->ground)
    return term;
  if (term->isTriple())
    return terms_.triple(valueOf(term->parts[0], Wanted::Resource),
                         valueOf(term->parts[1], Wanted::Resource),
                         valueOf(term->parts[2], Wanted::AnyTerm));
  for (auto [variable, value] : assigned_)
    if (variable == term)
      return value;
  bool isResource = wanted == Wanted::Resource || resources_.contains(term);
  const SmallVector<Term> &hints = hints_[term];
  Term value = !hints.empty() && random_.percent(70) ? random_.pick(hints) : nullptr;
  if (!value && !isResource && random_.percent(round_ % 2 ? 70 : 0))
    value = literals_[random_.below(random_.percent(70) ? 3 : literals_.size())];
  if (!value || (isResource && !(kindOf(value) & kinds::Resource)))
    value = resource();
  return assigned_.emplace_back(term, value).second;
}

void DatasetGenerator::addPath(Term from, const Path *path, Term to, Term graph) {
  SmallVector<const Path *> steps;
  switch (path->kind) {
  case Path::Link: return quads_.push_back({{from, path->iri, to}, graph});
  case Path::Negated:
    if (!path->parts.empty() && random_.pick(path->parts)->kind == Path::Inverse)
      std::swap(from, to);
    return quads_.push_back({{from, resource(), to}, graph});
  case Path::Inverse: return addPath(to, path->parts[0], from, graph);
  case Path::Alternative:
    do
      addPath(from, random_.pick(path->parts), to, graph);
    while (random_.percent(30));
    return;
  case Path::Sequence: steps.assign(path->parts.begin(), path->parts.end()); break;
  default: steps.assign(quads_.size() > 100 ? 1 : 1 + random_.below(3), path->parts[0]);
  }
  for (auto [index, step] : llvm::enumerate(steps)) {
    Term next = index + 1 == steps.size() ? to : resource();
    addPath(std::exchange(from, next), step, next, graph);
  }
}

void DatasetGenerator::startDataset(unsigned crowding) {
  ++round_;
  assigned_.clear();
  made_ = 0;
  crowding_ = crowding;
}

void DatasetGenerator::addTriple(const TriplePattern &triple, Term graph) {
  Term subject = valueOf(triple.subject, Wanted::Resource);
  Term object = valueOf(triple.object, Wanted::AnyTerm);
  if (triple.path)
    addPath(subject, triple.path, object, graph);
  else
    quads_.push_back({{subject, valueOf(triple.predicate, Wanted::Resource), object}, graph});
}

void DatasetGenerator::forgetSomeValues() {
  unsigned changed = random_.pick(std::array{15, 35, 60});
  llvm::erase_if(assigned_, [&](auto) { return random_.percent(changed); });
}

std::vector<Quad> DatasetGenerator::takeDataset() {
  std::erase_if(quads_, [](const Quad &quad) {
    return !(kindOf(quad.triple[0]) & kinds::Resource) || !quad.triple[1]->isIri() ||
           (quad.graph && !quad.graph->isIri());
  });
  return std::exchange(quads_, {});
}

std::vector<Quad> DatasetGenerator::next() {
  startDataset(random_.pick(std::array{0, 0, 30, 70}));
  unsigned omitted = random_.pick(std::array{0, 20, 50});
  for (unsigned copies = 1 + random_.below(3); copies > 0; --copies) {
    for (const Block &block : blocks_) {
      if (random_.percent(omitted))
        continue;
      Term graph = block.graph ? valueOf(block.graph, Wanted::Resource) : nullptr;
      if (block.triples.empty() && random_.percent(30))
        quads_.push_back({{resource(), resource(), resource()}, graph});
      for (const TriplePattern &triple : block.triples)
        if (!random_.percent(omitted / 5))
          addTriple(triple, graph);
    }
    forgetSomeValues();
  }
  return takeDataset();
}

std::vector<Quad> DatasetGenerator::nextFor(const Pattern *pattern, Term graph,
                                            const PatternSet &changed, const Rivals &rivals,
                                            Budget &budget) {
  startDataset(0);
  for (unsigned copies = random_.pick(std::array{1, 1, 2, 3}); copies > 0; --copies) {
    Scenario scenario = pickScenario(pattern, graph, changed, random_);
    // It may be that no value tells an expression from its rival.
    scenario.rivals = !rivals.empty() && random_.percent(60) ? &rivals : nullptr;
    Valuation values;
    VarSet resources;
    for (auto [block, name] : scenario.blocks)
      for (const TriplePattern &triple : block->triples)
        for (Term part : {triple.subject, triple.predicate, name})
          if (part && part->isVariable())
            resources.insert(part);
    for (auto [block, name] : scenario.blocks)
      for (Term variable : (block->possible | resources).in(terms_))
        values[variable] = valueOf(variable, Wanted::AnyTerm);
    fitValues(scenario, resources, values, calculator_, random_, budget);
    assigned_.clear();
    for (auto [variable, value] : values)
      if (value)
        assigned_.emplace_back(variable, value);
    llvm::sort(assigned_, [](auto a, auto b) { return a.first->id < b.first->id; });
    for (auto [block, name] : scenario.blocks)
      for (const TriplePattern &triple : block->triples)
        addTriple(triple, name ? valueOf(name, Wanted::Resource) : nullptr);
    // What an update deletes, and labels, are no part of the pattern.
    for (const Block &block : sideBlocks_)
      if (random_.percent(70))
        addTriple(block.triples[0], block.graph ? valueOf(block.graph, Wanted::Resource) : nullptr);
    forgetSomeValues();
  }
  return takeDataset();
}

} // namespace sparql_tidy::verify
