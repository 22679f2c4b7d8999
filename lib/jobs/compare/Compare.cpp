#include "jobs/compare/Compare.h"

#include "eval/ResultFormats.h"
#include "jobs/Job.h"
#include "rdf/Reader.h"
#include "support/Render.h"
#include "support/Text.h"
#include "verify/Compare.h"

#include <llvm/ADT/StringSet.h>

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

static std::string describeDifference(const verify::Witness &witness, const CompareOptions &options,
                                      ArrayRef<Prefix> prefixes) {
  std::vector<std::string> cells;
  for (auto [column, cell] : llvm::zip(witness.left.columns, witness.solution))
    if (cell)
      cells.push_back(toSparql(column) + " = " + toSparql(cell, prefixes));
  std::string row =
      cells.empty() ? "the answer that binds nothing" : "the answer " + llvm::join(cells, ", ");
  if (witness.orderDiffers)
    return row + " comes before another on the left, and after it on the right";
  if (options.relation == CompareOptions::Subsumed)
    return row + " of the left is not part of any answer of the right";
  if (witness.inLeft > 0 && witness.inRight > 0)
    return row + " comes " + counted(witness.inLeft, "time") + " on the left and " +
           counted(witness.inRight, "time") + " on the right";
  return row + " comes only on the " + (witness.inLeft > 0 ? "left" : "right");
}

static void addWitness(const verify::Witness &witness, const CompareOptions &options,
                       const Query &left, const Query &right, Comparison &result) {
  std::vector<Prefix> prefixes = left.operations[0].prefixes;
  llvm::append_range(prefixes, right.operations[0].prefixes);
  prefixes.push_back({"", "http://example.org/"});
  llvm::StringSet<> names;
  llvm::erase_if(prefixes, [&](const Prefix &prefix) { return !names.insert(prefix.name).second; });
  result.witness = writeTriG(witness.quads, prefixes);
  result.explanation = describeDifference(witness, options, prefixes);
  for (auto [column, cell] : llvm::zip(witness.left.columns, witness.solution))
    if (cell)
      result.solution.emplace_back(column->text, toSparql(cell));
  for (auto [answers, table] :
       {std::pair(&witness.left, &result.leftResult), {&witness.right, &result.rightResult}}) {
    llvm::raw_string_ostream out(*table);
    writeTable(out, *answers, prefixes);
  }
}

Expected<Comparison> compare(StringRef left, StringRef right, const CompareOptions &options,
                             const Settings &settings) {
  if (options.certain)
    return compareCertain(left, right, options, settings);
  Job job(settings);
  Expected<Query> a = job.parseValid(left);
  if (!a)
    return a.takeError();
  Expected<Query> b = job.parseValid(right);
  if (!b)
    return b.takeError();
  verify::Verdict verdict =
      verify::Comparer(job.algebra, job.solver, job.budget, settings.schema.get(),
                       settings.departuresForClaims())
          .compare(*a, *b,
                   {static_cast<verify::QueryRelation>(options.relation),
                    options.asBags.value_or(options.relation == CompareOptions::Equivalent),
                    options.rename});
  Comparison result{static_cast<Comparison::Verdict>(verdict.kind), verdict.explanation};
  result.ignoresOrder = verdict.ignoresOrder;
  for (auto [from, to] : verdict.renaming)
    if (from != to && verdict.kind != verify::Verdict::Unknown)
      result.renaming.emplace_back(from->text, to->text);
  if (verdict.witness)
    addWitness(*verdict.witness, options, *a, *b, result);
  return result;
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

Expected<Relationship> relate(StringRef left, StringRef right, const CompareOptions &options,
                              const Settings &settings) {
  Relationship result;
  if (Error error =
          compare(left, right,
                  {CompareOptions::Equivalent, options.asBags, options.rename, options.certain},
                  settings)
              .moveInto(result.equivalent))
    return error;
  if (result.equivalent.verdict == Comparison::Holds) {
    result.kind = Relationship::Equivalent;
    result.contained = result.subsumed = {result.equivalent, result.equivalent};
    return result;
  }
  for (size_t way : {0, 1}) {
    auto ask = [&](CompareOptions::Relation relation) {
      return llvm::cantFail(compare(way ? right : left, way ? left : right,
                                    {relation, options.asBags, options.rename, options.certain},
                                    settings));
    };
    result.contained[way] = ask(CompareOptions::Contained);
    result.subsumed[way] = result.contained[way].verdict == Comparison::Holds
                               ? result.contained[way]
                               : ask(CompareOptions::Subsumed);
  }
  result.kind = kindOf(result);
  return result;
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
