#include "summary/Survey.h"

#include "rdf/TermSyntax.h"
#include "summary/Gaps.h"
#include "summary/Hash.h"
#include "summary/LinkStore.h"
#include "summary/SetCounter.h"
#include "summary/Trim.h"

#include <cmath>

namespace sparql_tidy::summary {

namespace {

constexpr size_t PageRows = 2000;
constexpr size_t MostTriplesRead = 1000000;
/// The triples of a property that are fetched to measure its reach.
constexpr size_t MostLinks = 50000;

/// Zero if `term` is not a count.
double countIn(Term term) {
  constexpr double Greatest = 1e19;
  double value = 0;
  bool isCount = term && !term->text.getAsDouble(value) && value >= 0 && value <= Greatest;
  return isCount ? std::round(value) : 0;
}

/// An IRI that needs escapes is never put into a query: a server may undo them before it parses.
bool canBeAskedAbout(StringRef iri) { return !StringRef(keyOfIri(iri)).contains('\\'); }

std::string limitOf(size_t rows, size_t offset = 0) {
  return " LIMIT " + std::to_string(rows) + (offset ? " OFFSET " + std::to_string(offset) : "");
}

/// The triples of a property, or the first of them if there are too many.
struct Extent {
  Extent(StringRef predicate, double triples)
      : predicate(predicate), pattern(("?s " + predicate + " ?o").str()) {
    if (triples <= MostTriplesRead)
      return;
    pattern = "{ SELECT ?s ?o { " + pattern + " }" + limitOf(MostTriplesRead) + " }";
    scale = triples / MostTriplesRead;
  }

  std::string predicate, pattern;
  /// How many triples each of those stands for.
  double scale = 1;
};

class Surveyor {
public:
  explicit Surveyor(Respondent &respondent) : respondent_(respondent) {}

  std::optional<Summary> run() {
    Frequencies properties;
    summary_.listsAllProperties = countEach("?s ?key ?o", MostProperties, properties);
    summary_.listsAllClasses = countEach("?s a ?key", MostClasses, summary_.classes);
    if (properties.empty() && summary_.classes.empty() && !summary_.listsAllProperties)
      return std::nullopt;

    std::vector<StringRef> iris;
    for (const auto &[iri, triples] : properties) {
      summary_.properties[iri].triples = triples;
      summary_.all.triples += triples;
      if (canBeAskedAbout(iri))
        iris.push_back(iri);
    }
    if (!summary_.listsAllProperties)
      summary_.all.triples = std::max(summary_.all.triples, countOf("?s ?p ?o"));
    llvm::sort(iris, [&](StringRef a, StringRef b) {
      return std::pair(-properties.lookup(a), a) < std::pair(-properties.lookup(b), b);
    });
    lookInto(iris);
    summary_.isDefaultGraph = true;
    fillGaps(summary_);
    trim(summary_, Purpose::Use);
    return std::move(summary_);
  }

private:
  using Rows = Respondent::Rows;

  /// The terms are valid until the next call.
  std::optional<Rows> ask(const Twine &query, ArrayRef<StringRef> variables) {
    if (respondent_.isExhausted())
      return std::nullopt;
    return respondent_.ask(query.str(), variables, terms_.emplace());
  }

  /// No rows if there is no answer.
  Rows rowsOf(const Twine &query, ArrayRef<StringRef> variables) {
    return ask(query, variables).value_or(Rows());
  }

  double countOf(const Twine &pattern) {
    Rows rows = rowsOf("SELECT (COUNT(*) AS ?n) { " + pattern + " }" + limitOf(1), {"n"});
    return rows.empty() ? 0 : countIn(rows[0][0]);
  }

  /// Gives the pages of an ordered query to `take`. Only an empty page is surely the end, since a
  /// server may cut pages short. False if the end was not seen within `most` rows.
  bool readPages(const Twine &query, ArrayRef<StringRef> variables, size_t most,
                 function_ref<void(const Rows &)> take) {
    constexpr size_t MostPages = 100;
    size_t offset = 0;
    for (size_t page = 0; page < MostPages && offset <= most; ++page) {
      std::optional<Rows> rows = ask(query + limitOf(PageRows, offset), variables);
      if (!rows || rows->empty())
        return rows.has_value();
      take(*rows);
      offset += rows->size();
    }
    return false;
  }

  /// The matches of `pattern` for each IRI at its `?key`. False if some may be missing.
  bool countEach(StringRef pattern, size_t most, Frequencies &counts) {
    bool isSound = true;
    auto take = [&](const Rows &rows) {
      // A key that comes twice means that the order has changed, so another may have been missed.
      for (const auto &row : rows)
        if (row[0] && row[0]->isIri())
          isSound &=
              countIn(row[1]) > 0 && counts.try_emplace(row[0]->text, countIn(row[1])).second;
    };
    if (readPages("SELECT ?key (COUNT(*) AS ?n) { " + pattern +
                      " } GROUP BY ?key ORDER BY DESC(?n) ?key",
                  {"key", "n"}, most, take))
      return isSound;
    if (counts.empty())
      countOneByOne(pattern, counts);
    return false;
  }

  /// A server that cannot group all its triples can often count those of one key from an index.
  void countOneByOne(StringRef pattern, Frequencies &counts) {
    constexpr size_t TriplesRead = 100000, MostKeys = 200;
    std::vector<std::string> keys;
    for (const auto &row : rowsOf("SELECT DISTINCT ?key { { SELECT ?key { " + pattern + " }" +
                                      limitOf(TriplesRead) + " } }" + limitOf(MostKeys),
                                  {"key"}))
      if (row[0] && row[0]->isIri() && canBeAskedAbout(row[0]->text))
        keys.push_back(row[0]->text.str());
    auto [before, after] = pattern.split("?key");
    for (const std::string &key : keys)
      if (double count = countOf(before + keyOfIri(key) + after); count > 0)
        counts[key] = count;
  }

  void lookInto(ArrayRef<StringRef> iris) {
    auto eachProperty = [&](size_t round, function_ref<void(Property &, const Extent &)> look) {
      for (auto [done, iri] : llvm::enumerate(iris)) {
        respondent_.report(round * iris.size() + done, 2 * iris.size());
        Property &property = summary_.properties[iri];
        look(property, Extent(keyOfIri(iri), property.triples));
      }
    };
    eachProperty(0, [&](Property &property, const Extent &extent) { countEnds(property, extent); });
    countEnds(summary_.all, Extent("?p", summary_.all.triples));
    if (summary_.all.triples <= MostTriplesRead && summary_.listsAllProperties)
      findSets();

    std::vector<Property *> withLinks;
    eachProperty(1, [&](Property &property, const Extent &extent) {
      listTerms(property.subjects, "?s", extent);
      listTerms(property.objects, "?o", extent);
      countKinds(property, extent);
      if (formsChains(property, extent)) {
        readLinks(withLinks.size(), extent);
        withLinks.push_back(&property);
      }
    });
    links_.measureReach(withLinks, summary_.classes);
  }

  void countEnds(Property &property, const Extent &extent) {
    for (auto [side, end] : {std::pair(&property.subjects, "?s"), {&property.objects, "?o"}}) {
      Rows rows = rowsOf("SELECT (COUNT(*) AS ?terms) (SUM(?n * ?n) AS ?squares) { "
                         "{ SELECT (COUNT(*) AS ?n) { " +
                             extent.pattern + " } GROUP BY " + end + " } }" + limitOf(1),
                         {"terms", "squares"});
      if (rows.empty())
        continue;
      side->distinct = countIn(rows[0][0]);
      if (extent.scale == 1)
        side->selfJoin = countIn(rows[0][1]);
      // Few terms in many triples are likely to be all that there are.
      constexpr size_t FewTermsRead = 1000;
      if (side->distinct > FewTermsRead)
        side->distinct = std::round(side->distinct * extent.scale);
    }
  }

  /// The most frequent terms; all of them, and so a sketch, if they fit on a page.
  void listTerms(Side &side, StringRef end, const Extent &extent) {
    bool mayFit = side.distinct > 0 && side.distinct <= PageRows && extent.scale == 1;
    Rows rows = rowsOf("SELECT " + end + " (COUNT(*) AS ?n) { " + extent.pattern + " } GROUP BY " +
                           end + " ORDER BY DESC(?n)" + limitOf(mayFit ? PageRows : ManyTerms),
                       {end.drop_front(), "n"});
    std::vector<uint64_t> hashes;
    for (const auto &row : rows) {
      // The label of a blank node means nothing in another reply.
      if (!row[0] || row[0]->isBlank() || row[0]->isTriple())
        continue;
      hashes.push_back(hashTerm(*row[0], 0));
      std::string key = toSparql(row[0]);
      if (double count = countIn(row[1]); key.size() <= LongestTerm && (mayFit || count > 1))
        side.frequent[key] = count;
    }
    llvm::sort(hashes);
    if (mayFit && static_cast<double>(hashes.size()) == side.distinct)
      side.sketch = {std::move(hashes), Sketch::NoLimit};
  }

  void countKinds(Property &property, const Extent &extent) {
    double counted = 0;
    for (const auto &row :
         rowsOf("SELECT ?kind ?datatype ?language (COUNT(*) AS ?n) { " + extent.pattern +
                    " BIND(IF(isIRI(?o), 'iri', IF(isBlank(?o), 'blank', 'other')) AS ?kind)"
                    " BIND(IF(isLiteral(?o), STR(DATATYPE(?o)), '') AS ?datatype)"
                    " BIND(IF(isLiteral(?o), LANG(?o), '') AS ?language)"
                    " } GROUP BY ?kind ?datatype ?language ORDER BY DESC(?n)" +
                    limitOf(2 * MostDatatypesOrLanguages),
                {"kind", "datatype", "language", "n"})) {
      auto textAt = [&](size_t column) { return row[column] ? row[column]->text : ""; };
      TermData literal{.kind = TermKind::Literal, .datatype = textAt(1), .language = textAt(2)};
      double count = std::round(countIn(row[3]) * extent.scale);
      if (textAt(0) == "iri") {
        property.iris += count;
      } else if (textAt(0) == "blank") {
        property.blanks += count;
      } else if (!literal.datatype.empty() || !literal.language.empty()) {
        property.literals += count;
        property.datatypes[datatypeOf(literal)] += count;
        if (!literal.language.empty())
          property.languages[literal.language.lower()] += count;
      } else {
        continue;
      }
      counted += count;
    }
    property.listsAllKinds = extent.scale == 1 && counted == property.triples;
  }

  bool formsChains(const Property &property, const Extent &extent) {
    if (property.triples > MostLinks || property.literals == property.triples)
      return false;
    return !rowsOf("SELECT ?o { " + extent.pattern + " . ?o " + extent.predicate + " ?next }" +
                       limitOf(1),
                   {"o"})
                .empty();
  }

  void readLinks(size_t number, const Extent &extent) {
    auto take = [&](const Rows &rows) {
      ++pages_;
      auto nodeOf = [&](Term term) {
        return LinkStore::Node{hashTerm(*term, pages_), term->isIri() ? term->text : ""};
      };
      for (const auto &row : rows)
        if (row[0] && row[1] && !row[1]->isLiteral())
          links_.add(number, nodeOf(row[0]), nodeOf(row[1]));
    };
    if (!readPages("SELECT ?s ?o { " + extent.pattern + " } ORDER BY ?s ?o", {"s", "o"}, MostLinks,
                   take))
      links_.giveUp(number);
  }

  /// Each row has the IRIs of a set with spaces between them, and ">" before each class. A server
  /// may cut such a text short, so the sets never count as complete.
  void findSets() {
    SetCounter counter;
    counter.isComplete = false;
    double subjects = 0;
    for (const auto &row : rowsOf(
             "SELECT ?set (COUNT(*) AS ?n) { { SELECT (GROUP_CONCAT(DISTINCT ?member) AS ?set) { "
             "?s ?p ?o BIND(CONCAT(STR(?p), IF(?p = " +
                 keyOfIri(RdfType) +
                 " && isIRI(?o), CONCAT(' >', STR(?o)), '')) AS ?member) } GROUP BY ?s } } "
                 "GROUP BY ?set ORDER BY DESC(?n)" +
                 limitOf(PageRows),
             {"set", "n"})) {
      std::vector<Feature> features;
      for (StringRef iri : llvm::split(row[0] ? row[0]->text : "", ' '))
        features.push_back(iri.consume_front(">") ? classFeature(hashIri(iri))
                                                  : propertyFeature(hashIri(iri)));
      llvm::sort(features);
      features.erase(llvm::unique(features), features.end());
      counter.add(features, countIn(row[1]));
      subjects += countIn(row[1]);
    }
    // The rare sets that did not fit would be missed in every count.
    constexpr double LeastShare = 0.8;
    if (subjects >= LeastShare * summary_.all.subjects.distinct)
      summary_.sets = counter.finish(summary_);
  }

  Respondent &respondent_;
  std::optional<TermTable> terms_;
  Summary summary_;
  LinkStore links_{LinkStore::UsualBytes};
  /// Of links. Each has blank nodes of its own.
  uint64_t pages_ = 0;
};

} // namespace

std::optional<Summary> survey(Respondent &respondent) { return Surveyor(respondent).run(); }

} // namespace sparql_tidy::summary
