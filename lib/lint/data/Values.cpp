#include "lint/data/Values.h"

#include "lint/data/Counts.h"
#include "lint/data/ShapeFacts.h"
#include "lint/data/Wording.h"
#include "support/Text.h"

namespace sparql_tidy::lint::data {

constexpr StringRef TaggedString = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

static bool isTaggedType(StringRef datatype) {
  return datatype == TaggedString ||
         (datatype.consume_front(RdfNamespace) && datatype == "dirLangString");
}

static bool isInRange(StringRef tag, StringRef range) {
  return range == "*" || (tag.consume_front(range) && (tag.empty() || tag.front() == '-'));
}

bool Values::hasTags() const { return hasDatatype(isTaggedType); }

bool Values::hasLanguage(StringRef tag) const {
  if (tag.empty())
    return hasDatatype([](StringRef datatype) { return !isTaggedType(datatype); });
  return hasTags() && (!languages || llvm::any_of(*languages, [&](StringRef had) {
           return languagesAreRanges ? isInRange(tag, had)
                                     : had.split("--").first == tag.split("--").first;
         }));
}

bool Values::hasLanguageIn(StringRef range) const {
  return hasLanguage(range) ||
         (hasTags() && languages &&
          llvm::any_of(*languages, [&](StringRef had) { return isInRange(had, range); }));
}

static std::vector<StringRef> byFrequency(const llvm::StringMap<double> &counts) {
  std::vector<StringRef> keys(counts.keys().begin(), counts.keys().end());
  llvm::sort(keys, [&](StringRef a, StringRef b) {
    return std::pair(-counts.lookup(a), a) < std::pair(-counts.lookup(b), b);
  });
  return keys;
}

/// "IRIs", "tagged @en or @fr", "of type xsd:gYear".
static std::string kindsOf(const Linter &linter, const Values &values, StringRef nodes) {
  auto some = [](std::vector<std::string> names) {
    constexpr size_t MostNamed = 5;
    if (names.size() > MostNamed) {
      names.resize(MostNamed);
      names.back() = "others";
    }
    return listed(names, "or");
  };
  std::vector<std::string> kinds, tags, types;
  if (values.hasNodes)
    kinds.push_back(nodes.str());
  if (!values.datatypes)
    kinds.emplace_back("literals");
  for (StringRef tag : values.languages.value_or(std::vector<StringRef>()))
    tags.push_back("@" + tag.str());
  for (StringRef datatype : values.datatypes.value_or(std::vector<StringRef>()))
    if (datatype.consume_front(XsdNamespace))
      types.push_back("xsd:" + datatype.str());
    else if (!isTaggedType(datatype))
      types.push_back(speltIri(linter, datatype));
    else if (tags.empty())
      kinds.emplace_back("tagged with a language");
  if (!tags.empty())
    kinds.push_back("tagged " + some(tags));
  if (!types.empty())
    kinds.push_back("of type " + some(types));
  return llvm::join(kinds, ", or ");
}

static Values valuesByShape(const Linter &linter, const summary::PropertyShape &shape,
                            Term property) {
  Values values{.hasNodes = shape.allowsNodes, .languagesAreRanges = true};
  if (!shape.allowsLiterals) {
    values.datatypes.emplace();
  } else if (!shape.languages.empty()) {
    values.datatypes = std::vector{TaggedString};
    values.languages.emplace(shape.languages.begin(), shape.languages.end());
  } else if (!shape.datatypes.empty()) {
    values.datatypes.emplace(shape.datatypes.begin(), shape.datatypes.end());
  }
  std::string kinds = kindsOf(linter, values, "IRIs or blank nodes");
  values.description = "by the shapes, the values of " + spelt(linter, property) + " are " +
                       (kinds.empty() ? "nothing at all" : kinds);
  return values;
}

SmallVector<Values, 1> valuesOf(const Linter &linter, const Region &region, const Step &step) {
  SmallVector<Values, 1> found;
  if (const summary::Shapes *shapes = linter.summary->shapes.get())
    for (const summary::PropertyShape *shape : propertyShapesOf(*shapes, region, step))
      found.push_back(valuesByShape(linter, *shape, step.property));
  const summary::Property *figures = figuresOf(*linter.summary, step.property);
  if (!figures || !figures->listsAllKinds)
    return found;
  Values values{.hasNodes = figures->iris + figures->blanks > 0,
                .datatypes = byFrequency(figures->datatypes),
                .languages = byFrequency(figures->languages)};
  bool isOne = figures->triples == 1;
  StringRef nodes = isOne ? "no literal" : (figures->blanks > 0 ? "IRIs or blank nodes" : "IRIs");
  values.description = "in the data, " + theCounted(figures->triples, "value") + " of " +
                       spelt(linter, step.property) + (isOne ? " is " : " are ") +
                       kindsOf(linter, values, nodes);
  found.push_back(std::move(values));
  return found;
}

} // namespace sparql_tidy::lint::data
