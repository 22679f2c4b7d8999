// What the data has in the place of what a part asks for.
#include "jobs/why/Inquiry.h"
#include "rdf/Value.h"
#include "support/Text.h"

#include <llvm/ADT/MapVector.h>

namespace sparql_tidy::why {
namespace {

/// The values of one variable in the first rows of a probe, the most frequent first.
struct Sample {
  std::vector<Term> values;
  bool isCut = false;

  bool empty() const { return values.empty(); }
};

StringRef localNameOf(Term iri) { return iri->text.substr(iri->text.find_last_of("/#:") + 1); }

Sample sampleOf(Inquiry &inquiry, ArrayRef<Part> parts, Term variable) {
  ProbeResult result = inquiry.sample(parts, variable);
  llvm::MapVector<Term, size_t> counts;
  Term oneBlank = nullptr;
  for (const Row &row : result.rows) {
    bool isBlank = row[0] && row[0]->isBlank();
    if (isBlank && !oneBlank)
      oneBlank = row[0];
    ++counts[isBlank ? oneBlank : row[0]];
  }
  Sample sample{{}, result.isCut};
  llvm::append_range(sample.values, llvm::make_first_range(counts));
  llvm::stable_sort(sample.values, [&](Term a, Term b) { return counts[a] > counts[b]; });
  return sample;
}

std::string listOf(const Inquiry &inquiry, const Sample &sample, StringRef conjunction) {
  constexpr size_t MostShown = 6;
  std::vector<std::string> items;
  for (Term value : ArrayRef(sample.values).take_front(MostShown))
    items.push_back(inquiry.show(value));
  if (sample.values.size() > MostShown && !sample.isCut)
    items.push_back(counted(sample.values.size() - MostShown, "other"));
  else if (sample.isCut && !sample.empty())
    items.emplace_back(sample.values.size() > MostShown ? "others" : "perhaps others");
  return listed(items, conjunction);
}

/// The IRI of `sample` that `wanted` may be a slip for, or null.
Term lookAlike(Term wanted, const Sample &sample) {
  if (!wanted->isIri())
    return nullptr;
  constexpr StringRef Digits = "0123456789";
  SmallVector<Term> iris;
  SmallVector<StringRef> names;
  for (Term value : sample.values) {
    if (!value || !value->isIri() || value == wanted)
      continue;
    if (localNameOf(value) == localNameOf(wanted))
      return value;
    // Things that are numbered all look alike.
    if (localNameOf(value).rtrim(Digits) == localNameOf(wanted).rtrim(Digits))
      continue;
    iris.push_back(value);
    names.push_back(localNameOf(value));
  }
  StringRef closest = closestSpelling(localNameOf(wanted), names);
  return closest.empty() ? nullptr : iris[llvm::find(names, closest) - names.begin()];
}

/// Tries a triple pattern with one thing changed at a time.
class TripleAdvice {
public:
  TripleAdvice(Inquiry &inquiry, const Part &part, ArrayRef<Part> context)
      : inquiry_(inquiry), triple_(part.triple()), graph_(part.graph), context_(context),
        bound_(possibleIn(context)), value_(inquiry.splitter.variable("value")),
        other_(inquiry.splitter.variable("other")) {}

  std::string text() {
    for (auto attempt :
         {&TripleAdvice::otherLiteral, &TripleAdvice::otherGraph, &TripleAdvice::otherObject,
          &TripleAdvice::otherProperty, &TripleAdvice::otherSubject})
      if (std::string advice = (this->*attempt)(); !advice.empty())
        return advice;
    return {};
  }

private:
  PartList with(Term subject, Term predicate, Term object, Term graph) {
    TriplePattern changed{subject, predicate, object, predicate ? nullptr : triple_.path};
    return followedBy(context_, inquiry_.splitter.triple(changed, graph));
  }
  PartList with(Term subject, Term predicate, Term object) {
    return with(subject, predicate, object, graph_);
  }
  Sample valuesWith(Term subject, Term predicate, Term object) {
    return sampleOf(inquiry_, with(subject, predicate, object), value_);
  }
  bool isFixed(Term term) const { return term->ground || bound_.contains(term); }
  std::string nameOf(Term term) const {
    if (!inquiry_.splitter.isMadeUp(term))
      return inquiry_.show(term);
    return term == triple_.subject ? "its subject" : "its object";
  }
  std::string describe(const std::string &start, const Sample &sample, Term wanted) const {
    if (sample.empty())
      return {};
    Term alike = wanted ? lookAlike(wanted, sample) : nullptr;
    return start + listOf(inquiry_, sample, "and") +
           (alike && sample.values.size() > 1 ? "; did you mean " + inquiry_.show(alike) + "?"
                                              : "");
  }

  /// The same text with another tag, datatype or case, or as an IRI.
  std::string otherLiteral() {
    if (!triple_.object->isLiteral())
      return {};
    Algebra &algebra = inquiry_.algebra;
    auto lowered = [&](Term term) {
      return algebra.call(Function::LCase, algebra.call(Function::Str, algebra.leaf(term)));
    };
    PartList parts = with(triple_.subject, triple_.predicate, value_);
    parts.push_back(inquiry_.splitter.filter(
        algebra.call(Function::Equal, {lowered(value_), lowered(triple_.object)})));
    return describe("the data writes it as ", sampleOf(inquiry_, parts, value_), nullptr);
  }

  std::string otherGraph() {
    if (graph_ &&
        inquiry_.hasAnswers(with(triple_.subject, triple_.predicate, triple_.object, nullptr)))
      return "it matches in the default graph, outside GRAPH";
    PartList parts = with(triple_.subject, triple_.predicate, triple_.object, value_);
    return describe("it matches in GRAPH ", sampleOf(inquiry_, parts, value_), nullptr);
  }

  std::string otherObject() {
    if (!isFixed(triple_.object))
      return {};
    std::string subject = nameOf(triple_.subject);
    if (triple_.predicate && triple_.predicate->is(RdfNamespace, "type"))
      return describe(isFixed(triple_.subject) ? "the classes of " + subject + " are "
                                               : "the classes in the data are ",
                      valuesWith(triple_.subject, triple_.predicate, value_), triple_.object);
    if (isFixed(triple_.subject)) {
      Sample links = valuesWith(triple_.subject, value_, triple_.object);
      if (!links.empty())
        return describe(subject + " is linked to " + nameOf(triple_.object) + " by ", links,
                        triple_.predicate);
    }
    if (!isFixed(triple_.subject) && !triple_.object->ground)
      return {};
    std::string verb = triple_.predicate ? inquiry_.show(triple_.predicate) : "this path";
    return describe("the values of " + verb + (isFixed(triple_.subject) ? " for " + subject : "") +
                        " are ",
                    valuesWith(triple_.subject, triple_.predicate, value_), triple_.object);
  }

  std::string otherProperty() {
    if (isFixed(triple_.subject))
      return describe("the properties of " + nameOf(triple_.subject) + " are ",
                      valuesWith(triple_.subject, value_, other_), triple_.predicate);
    if (isFixed(triple_.object))
      return describe("the properties that lead to " + nameOf(triple_.object) + " are ",
                      valuesWith(other_, value_, triple_.object), triple_.predicate);
    return describe("the properties in the data are ",
                    valuesWith(other_, value_, inquiry_.splitter.variable("third")),
                    triple_.predicate);
  }

  /// For a node that has no property at all, or that nothing leads to.
  std::string otherSubject() {
    Term subject = triple_.subject;
    if (!isFixed(subject) && triple_.predicate)
      return describe("the values of " + inquiry_.show(triple_.predicate) + " are ",
                      valuesWith(subject, triple_.predicate, value_), nullptr);
    if (bound_.contains(subject)) {
      std::string values = valuesOf(inquiry_, context_, subject);
      return values.empty() ? "" : nameOf(subject) + " is " + values;
    }
    if (!subject->ground)
      return {};
    return describe("the subjects that match are ",
                    valuesWith(value_, triple_.predicate, triple_.object), subject);
  }

  Inquiry &inquiry_;
  TriplePattern triple_;
  Term graph_;
  ArrayRef<Part> context_;
  VarSet bound_;
  Term value_, other_;
};

} // namespace

std::string valuesOf(Inquiry &inquiry, ArrayRef<Part> parts, Term variable) {
  Sample sample = sampleOf(inquiry, parts, variable);
  auto isOrdered = [](Term value) {
    return value && (value->hasNumericType() || value->type == Datatype::DateTime ||
                     value->type == Datatype::Date);
  };
  constexpr size_t LongestList = 4;
  if (sample.values.size() <= LongestList || !llvm::all_of(sample.values, isOrdered))
    return listOf(inquiry, sample, "or");
  auto [least, greatest] = std::minmax_element(sample.values.begin(), sample.values.end(),
                                               [](Term a, Term b) { return sortOrder(a, b) < 0; });
  return "between " + inquiry.show(*least) + " and " + inquiry.show(*greatest) +
         (sample.isCut ? " in the first rows" : "");
}

SmallVector<const Expr *> testedBy(const Expr *condition) {
  constexpr size_t MostTested = 3;
  SmallVector<const Expr *> tested;
  auto add = [&](const Expr *operand) {
    bool isRepeat = operand->kind == Expr::Variable && llvm::any_of(tested, [&](const Expr *other) {
                      return other->term == operand->term;
                    });
    if ((!operand->variables.empty() || operand->traits.aggregate) && !operand->traits.exists &&
        !isRepeat && tested.size() < MostTested)
      tested.push_back(operand);
  };
  if (condition->kind == Expr::Variable)
    add(condition);
  bool isLogical =
      condition->is(Function::And) || condition->is(Function::Or) || condition->is(Function::Not);
  for (const Expr *argument : condition->arguments) {
    if (isLogical)
      llvm::for_each(testedBy(argument), add);
    else
      add(argument);
  }
  return tested;
}

std::string variablesText(Inquiry &inquiry, const VarSet &variables, ArrayRef<Part> context) {
  constexpr size_t MostVariables = 3;
  std::vector<std::string> sentences;
  for (Term variable : variables.in(inquiry.algebra.terms)) {
    if (sentences.size() == MostVariables || inquiry.splitter.isMadeUp(variable))
      break;
    if (!possibleIn(context).contains(variable))
      sentences.push_back("nothing binds " + inquiry.show(variable) + " here");
    else if (std::string values = valuesOf(inquiry, context, variable); !values.empty())
      sentences.push_back(inquiry.show(variable) + " is " + values);
  }
  return llvm::join(sentences, "; ");
}

static std::string rejectedValues(Inquiry &inquiry, const Expr *condition, ArrayRef<Part> context) {
  std::vector<std::string> sentences;
  VarSet variables;
  Term value = inquiry.splitter.variable("value");
  for (const Expr *tested : testedBy(condition)) {
    if (tested->kind == Expr::Call) {
      std::string values =
          valuesOf(inquiry, followedBy(context, inquiry.splitter.bind(value, tested)), value);
      if (!values.empty())
        sentences.push_back(inquiry.quote(tested->span()) + " is " +
                            (values == "unbound" ? "an error" : values));
      if (values != "unbound")
        continue;
    }
    variables |= tested->variables;
  }
  if (condition->traits.exists)
    variables |= condition->variables & possibleIn(context);
  if (std::string text = variablesText(inquiry, variables, context); !text.empty())
    sentences.push_back(text);
  return llvm::join(sentences, "; ");
}

std::string whatIsThere(Inquiry &inquiry, const Part &part, ArrayRef<Part> context) {
  switch (part.kind) {
  case Part::Triple: return TripleAdvice(inquiry, part, context).text();
  case Part::Filter: return rejectedValues(inquiry, part.conditions[0], context);
  case Part::Bind: return variablesText(inquiry, part.conditions[0]->variables, context);
  case Part::Optional: return {};
  default: break;
  }
  std::string values = variablesText(inquiry, part.mentioned & possibleIn(context), context);
  return values.empty() ? "" : "without it, " + values;
}

} // namespace sparql_tidy::why
