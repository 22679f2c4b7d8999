// Classes and properties that the data lacks.
#include "lint/data/Comparison.h"
#include "lint/data/Counts.h"
#include "lint/data/Wording.h"
#include "summary/Hash.h"

namespace sparql_tidy::lint::data {

/// Whether the data says something of `term`, as an ontology does of a class that nothing has yet.
static bool isDescribed(const summary::Summary &summary, Term term) {
  uint64_t hash = summary::hashIri(term->text);
  return summary.holdsValues && llvm::any_of(summary.properties, [&](const auto &entry) {
           return llvm::binary_search(entry.second.subjects.sketch.hashes, hash);
         });
}

static Mismatch &reportAbsent(Search &search, const Region &region, Term term, Span place,
                              bool isClass) {
  const summary::Summary &summary = search.summary;
  Linter &linter = search.linter;
  std::vector<StringRef> known;
  if (isClass)
    llvm::append_range(known, summary.classes.keys());
  else
    llvm::append_range(known, summary.properties.keys());
  bool isDeclared = isDescribed(summary, term);
  StringRef meant = linter.budget.spend(known.size()) ? meantIri(term->text, known) : "";
  Mismatch &mismatch =
      search.add(region, "absent-term", place,
                 (isClass ? "the data has no instance of " : "the data has no triple with ") +
                     spelt(linter, term) + suggestion(linter, meant));
  // Two vocabularies often have a term of the same name, and a query may well ask for both.
  mismatch.isSlip = !meant.empty() && !isDeclared &&
                    meant.take_front(meant.find_last_of("#/:")) ==
                        term->text.take_front(term->text.find_last_of("#/:"));
  if (!meant.empty())
    mismatch.finding.fix = termFix(linter, place, linter.terms.iri(meant));
  else if (isClass ? summary.properties.contains(term->text) : summary.classes.contains(term->text))
    mismatch.finding.advise(isClass ? "it is a property there" : "it is a class there");
  else if (isClass && isDeclared)
    mismatch.finding.advise("for the instances of its subclasses, write a/rdfs:subClassOf*");
  return mismatch;
}

void findAbsentTerms(Search &search, const Region &region) {
  const summary::Summary &summary = search.summary;
  auto lacks = [&](Term property) {
    return summary.listsAllProperties && !figuresOf(summary, property);
  };
  for (const Step &step : region.steps) {
    Term type = step.statedClass();
    if (type && summary.listsAllClasses && !summary.classes.contains(type->text))
      reportAbsent(search, region, type, step.placeOf(type), true);
    else if (lacks(step.property))
      reportAbsent(search, region, step.property, step.verb, false);
    else
      continue;
    search.blamed.insert(&step);
  }
  for (const Step &step : region.detours)
    if (lacks(step.property))
      reportAbsent(search, region, step.property, step.verb, false).emptiesRegion = false;
}

} // namespace sparql_tidy::lint::data
