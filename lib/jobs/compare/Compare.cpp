#include "jobs/compare/Compare.h"

#include "jobs/compare/QueryPair.h"

namespace sparql_tidy {

Error CompareOptions::setRelation(StringRef name) {
  Expected<size_t> index = choose("relation", name, {"equivalent", "contained", "subsumed"});
  relation = index ? static_cast<Relation>(*index) : relation;
  return index.takeError();
}

Error CompareOptions::setSemantics(StringRef name) {
  asBags = name == "bag";
  return choose("semantics", name, {"bag", "set"}).takeError();
}

StringRef Comparison::verdictName() const {
  return verdict == Holds ? "holds" : (verdict == Refuted ? "refuted" : "unknown");
}

Expected<Comparison> compare(StringRef left, StringRef right, const CompareOptions &options,
                             const Settings &settings) {
  if (options.certain)
    return compareCertain(left, right, options, settings);
  QueryPair pair({left, settings}, {right, settings});
  if (Error error = pair.validate())
    return error;
  return pair.ask(options, Direction::Forwards, settings.budget);
}

static Relationship::Kind kindOf(const Relationship &found) {
  auto is = [](const Comparison &comparison, Comparison::Verdict verdict) {
    return comparison.verdict == verdict;
  };
  auto [narrower, wider] = std::pair(is(found.contained[0], Comparison::Holds),
                                     is(found.contained[1], Comparison::Holds));
  if (narrower || wider)
    return narrower && wider ? Relationship::SameSet
                             : (narrower ? Relationship::Narrower : Relationship::Wider);
  if (is(found.subsumed[0], Comparison::Holds) != is(found.subsumed[1], Comparison::Holds))
    return is(found.subsumed[0], Comparison::Holds) ? Relationship::LessDetailed
                                                    : Relationship::MoreDetailed;
  bool differs = is(found.equivalent, Comparison::Refuted) ||
                 is(found.contained[0], Comparison::Refuted) ||
                 is(found.contained[1], Comparison::Refuted);
  return differs ? Relationship::Different : Relationship::Unknown;
}

Relationship relateBy(AskRelation ask) {
  Relationship result;
  result.equivalent = ask(CompareOptions::Equivalent, Direction::Forwards);
  if (result.equivalent.verdict == Comparison::Holds) {
    result.kind = Relationship::Equivalent;
    result.contained = result.subsumed = {result.equivalent, result.equivalent};
    return result;
  }
  constexpr std::array Directions{Direction::Forwards, Direction::Backwards};
  for (auto [direction, contained] : llvm::zip_equal(Directions, result.contained))
    contained = ask(CompareOptions::Contained, direction);
  for (auto [direction, contained, subsumed] :
       llvm::zip_equal(Directions, result.contained, result.subsumed))
    subsumed = contained.verdict == Comparison::Holds ? contained
                                                      : ask(CompareOptions::Subsumed, direction);
  result.kind = kindOf(result);
  return result;
}

Expected<Relationship> relate(StringRef left, StringRef right, const CompareOptions &options,
                              const Settings &settings) {
  QueryPair pair({left, settings}, {right, settings});
  if (Error error = options.certain ? compareCertain(left, right, options, settings).takeError()
                                    : pair.validate())
    return error;
  return relateBy([&](CompareOptions::Relation relation, Direction direction) {
    CompareOptions question = options;
    question.relation = relation;
    if (!options.certain)
      return pair.ask(question, direction, settings.budget);
    bool isForwards = direction == Direction::Forwards;
    return llvm::cantFail(
        compareCertain(isForwards ? left : right, isForwards ? right : left, question, settings));
  });
}

std::string Relationship::summary(StringRef left, StringRef right) const {
  std::string a = left.str();
  std::string b = right.str();
  if (kind == Wider || kind == MoreDetailed)
    std::swap(a, b);
  bool differs = equivalent.verdict == Comparison::Refuted;
  switch (kind) {
  case Equivalent:
    return a + " and " + b + " are equivalent" +
           (equivalent.ignoresOrder ? ", but only one has ORDER BY" : "");
  case SameSet:
    return a + " and " + b + " have the same set of answers" +
           (differs ? ", but not as often or not in the same order"
                    : "; whether as often is unknown");
  case Narrower:
  case Wider:
    return "each answer of " + a + " is an answer of " + b +
           (differs ? ", but they are not equivalent" : "");
  case LessDetailed:
  case MoreDetailed: return "each answer of " + a + " is part of an answer of " + b;
  case Different:
    return a + " and " + b + " are not equivalent, and neither is known to contain the other";
  default: return "how " + a + " and " + b + " relate is unknown";
  }
}

} // namespace sparql_tidy
