#include "jobs/compare/QueryPair.h"

#include "jobs/InvalidQuery.h"
#include "jobs/Misreading.h"
#include "jobs/compare/WitnessText.h"
#include "syntax/Conditionals.h"

namespace sparql_tidy {

struct QueryPair::Question {
  verify::ComparisonRequest request;
  Direction direction;
};

QueryPair::QueryPair(QueryVersion left, QueryVersion right)
    : versions_{left, right}, jobs_{Job(left.settings), Job(right.settings)},
      likeness_(likenessOf(left.text, left.settings, right.text, right.settings)) {
  for (auto [version, job, readings] : llvm::zip_equal(versions_, jobs_, readings_)) {
    syntax::Template found = job.asTemplate(version.text);
    for (syntax::Reading &reading : found.readings)
      readings.emplace_back(std::move(reading), job.options.language);
    if (readings.empty())
      readings.emplace_back(syntax::Reading{version.text, version.text.str(), {}, {}},
                            job.options.language);
  }
}

static bool isUndeclaredPrefix(const Diagnostic &error) {
  return error.rule == UndeclaredPrefixRule;
}

/// Whoever declares such a prefix for a query gives it this namespace.
static bool isStandardPrefix(const Prefix &prefix) {
  return llvm::is_contained({"rdf", "rdfs", "owl", "xsd", "skos"}, prefix.name) &&
         llvm::any_of(vocabularies(), [&](const Vocabulary &vocabulary) {
           return vocabulary.prefix == prefix.name && vocabulary.iri == prefix.iri;
         });
}

Error QueryPair::validate(size_t side) {
  // A job of its own keeps the fillings of the reading out of the terms that are compared.
  Job job(versions_[side].settings);
  const syntax::Reading &reading = readings_[side].front().reading;
  Query query = reading.holes.empty() ? job.parse(reading.text) : job.parse(reading);
  forms_[side] = query.isUpdate() ? Operation::Update : query.operations[0].form;
  if (allowsUndeclaredPrefixes_)
    llvm::erase_if(query.errors, isUndeclaredPrefix);
  if (query.isValid())
    return Error::success();
  explainMisreading(query, job);
  return llvm::make_error<InvalidQuery>(versions_[side].text, std::move(query.errors));
}

Error QueryPair::validate() {
  if (Error error = validate(0))
    return error;
  return validate(1);
}

bool QueryPair::hasDoubtfulErrors(size_t side) const {
  // With the same holes on both sides, it is the rest of the text that makes the difference.
  const ReadVersion &own = readings_[side].front();
  return (own.reading.hasLoneHoles || readings_[side].size() > 1) &&
         llvm::any_of(own.keys, [&](const std::string &key) {
           return !llvm::is_contained(readings_[1 - side].front().keys, key);
         });
}

QueryPair::Instance QueryPair::instanceOf(Filling filling, StringRef unknownNamespace) {
  Algebra &algebra = jobs_[0].algebra;
  Instance instance{std::move(filling)};
  std::array<StringRef, 2> texts;
  for (size_t side : {0, 1})
    texts[side] = StringRef(instance.filling.texts[side]).copy(algebra.arena());
  for (size_t side : {0, 1}) {
    ParseOptions options = jobs_[side].options;
    options.isInProgram = false;
    instance.queries[side] = parseQuery(texts[side], options, algebra);
  }
  for (size_t side : {0, 1}) {
    Query &query = instance.queries[side];
    if (query.isValid() || !query.hasUnknownTerms)
      continue;
    hasUnknownPrefixes_ = true;
    // The other version may have its own idea of the namespace.
    ArrayRef<Operation> others = instance.queries[1 - side].operations;
    bool isMarked = unknownNamespace.contains(verify::HoleMark);
    ParseOptions options = jobs_[side].options;
    SmallVector<Prefix> prefixes(options.prefixes);
    for (const syntax::Token &token : query.tree.tokens) {
      StringRef name = token.span.in(texts[side]).split(':').first;
      if (token.kind != syntax::Tok::PrefixedName || findNamed<Prefix>(prefixes, name) ||
          findNamed(options.language.dialect->prefixes, name))
        continue;
      const Prefix *known = others.empty() ? nullptr : findNamed<Prefix>(others[0].prefixes, name);
      if (known && isMarked && !isStandardPrefix(*known))
        known = nullptr;
      prefixes.push_back(
          {name, known ? known->iri
                       : StringRef((unknownNamespace + name + "/").str()).copy(algebra.arena())});
    }
    options.prefixes = prefixes;
    query = parseQuery(texts[side], options, algebra);
  }
  return instance;
}

static std::vector<StringRef> statementsOf(const ReadVersion &version) {
  std::vector<StringRef> found;
  for (auto [hole, key] : llvm::zip_equal(version.reading.holes, version.keys))
    if (syntax::isStatement(hole, version.reading.source))
      found.emplace_back(key);
  return found;
}

static std::vector<StringRef> basesOf(const Query &query) {
  std::vector<StringRef> bases;
  for (const syntax::Node *node : query.tree.root->children)
    if (node->kind == syntax::Kind::Base)
      bases.push_back(query.tree.textOf(node->endToken - 1));
  return bases;
}

/// What is put into a hole may use any prefix, and the base.
bool QueryPair::changesPrefixOfHoles() const {
  auto mayUsePrefix = [](const std::deque<ReadVersion> &readings) {
    return readings[0].reading.hasLoneHoles || readings[0].reading.has(syntax::HoleRole::Values);
  };
  if (llvm::none_of(readings_, mayUsePrefix))
    return false;
  if (basesOf(marked_->queries[0]) != basesOf(marked_->queries[1]))
    return true;
  for (const Operation &a : marked_->queries[0].operations)
    for (const Operation &b : marked_->queries[1].operations)
      for (const Prefix &prefix : a.prefixes)
        if (const Prefix *other = findNamed<Prefix>(b.prefixes, prefix.name);
            other && other->iri != prefix.iri)
          return true;
  return false;
}

static size_t countStars(const Query &query) {
  size_t count = 0;
  for (const Operation &operation : query.operations)
    if (operation.root)
      walk(operation.root, [&](const Pattern *part) {
        count += part->selection && part->selection->star ? 1 : 0;
        return true;
      });
  return count;
}

void QueryPair::fillHoles() {
  constexpr size_t MostSamples = 6;
  constexpr StringRef ExampleNamespace = "http://example.org/";
  if (std::exchange(isFilled_, true))
    return;
  // Which branches go together is known only if the conditions are the same, or one side has none.
  auto &[left, right] = readings_;
  bool hasSameConditions =
      left.size() == right.size() && statementsOf(left[0]) == statementsOf(right[0]);
  if (left.size() > 1 && right.size() > 1 && !hasSameConditions) {
    obstacle_ = "conditions of a template that differ";
    return;
  }
  for (size_t index = 0; index < std::max(left.size(), right.size()); ++index)
    for (Filling &filling : sampleFillings(left[index % left.size()], right[index % right.size()]))
      if (samples_.size() < MostSamples)
        if (Instance sample = instanceOf(std::move(filling), ExampleNamespace); sample.isValid())
          samples_.push_back(std::move(sample));

  if (left[0].reading.holes.empty() && right[0].reading.holes.empty() && !hasUnknownPrefixes_)
    return;
  Expected<Filling> marked = markedFilling(left[0], right[0]);
  if (!marked) {
    obstacle_ = toString(marked.takeError());
    return;
  }
  marked_ = instanceOf(std::move(*marked), (verify::HoleMark + ":").str());
  if (!marked_->isValid())
    obstacle_ = "a hole in a place where it cannot be taken for a term or for patterns";
  else if (changesPrefixOfHoles())
    obstacle_ = "a prefix or base that has changed, and that the holes may use";
  else if (left[0].reading.has(syntax::HoleRole::Pattern) &&
           countStars(marked_->queries[0]) != countStars(marked_->queries[1]))
    obstacle_ = "SELECT * on one side only, over a hole that may bind more";
}

Comparison QueryPair::askOf(Instance &instance, const Question &question, Budget &budget) {
  const Settings &settings = versions_[0].settings;
  size_t first = question.direction == Direction::Forwards ? 0 : 1;
  const Query &left = instance.queries[first];
  const Query &right = instance.queries[1 - first];
  verify::Comparer comparer(jobs_[0].algebra, jobs_[0].solver, budget, settings.schema.get(),
                            settings.departuresForClaims());
  comparer.suspects = std::move(instance.suspects);
  verify::ComparisonRequest request = question.request;
  request.havingSeesColumns =
      llvm::is_contained({"jena", "blazegraph"}, settings.targetEngine().name);
  request.namedByHoles = instance.filling.namedVariables;
  request.columnsShadow = jobs_[0].dialect.has(Dialect::Virtuoso);
  verify::Verdict verdict = comparer.compare(left, right, request);
  instance.suspects = std::move(comparer.suspects);
  Comparison result = comparisonOf(
      verdict, static_cast<CompareOptions::Relation>(question.request.relation), left, right);
  if (result.verdict == Comparison::Refuted)
    llvm::append_range(result.values, instance.filling.values);
  return result;
}

/// A claim about templates is refuted by one filling, and has to be proved for all.
Comparison QueryPair::askOfAll(const Question &question, uint64_t steps) {
  fillHoles();
  Budget budget(steps, versions_[0].settings.cancelled);
  if (samples_.empty())
    return {Comparison::Unknown,
            "not modelled: " +
                (obstacle_.empty() ? "holes that no filling was found for" : obstacle_)};
  if (!marked_ && obstacle_.empty())
    return askOf(samples_.front(), question, budget);
  auto askWithShare = [&](Instance &instance, const Question &asked) {
    Budget share(budget, budget.left() / 2);
    return askOf(instance, asked, share);
  };
  Comparison result = askWithShare(samples_.front(), question);
  if (result.verdict == Comparison::Holds && !obstacle_.empty()) {
    result = {Comparison::Unknown, "not modelled: " + obstacle_};
  } else if (result.verdict == Comparison::Holds) {
    Question general = question;
    general.request.hasHoles = true;
    Comparison proof = askWithShare(*marked_, general);
    result.verdict = proof.verdict;
    result.explanation = proof.explanation;
    result.renaming.clear();
  }
  for (Instance &sample : llvm::drop_begin(samples_))
    if (result.verdict == Comparison::Unknown)
      if (Comparison other = askWithShare(sample, question); other.verdict == Comparison::Refuted)
        return other;
  return result;
}

Comparison QueryPair::ask(const CompareOptions &options, Direction direction, uint64_t steps) {
  if (likeness_ != Likeness::None)
    return {Comparison::Holds, "the same syntax tree"};
  return askOfAll(
      {{static_cast<verify::QueryRelation>(options.relation),
        options.asBags.value_or(options.relation == CompareOptions::Equivalent), options.rename},
       direction},
      steps);
}

Comparison QueryPair::findDeletion(uint64_t steps) {
  return askOfAll(
      {{.relation = verify::QueryRelation::Contained, .onlyDeletions = true}, Direction::Forwards},
      steps);
}

} // namespace sparql_tidy
