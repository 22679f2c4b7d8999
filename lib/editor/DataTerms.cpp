#include "editor/DataTerms.h"

#include "support/Text.h"

namespace sparql_tidy {

namespace {

using summary::End;
using summary::Summary;
using Ranking = std::vector<std::pair<StringRef, double>>;

constexpr size_t MostOffered = 300;

bool isType(StringRef property) {
  return property.consume_front(RdfNamespace) && property == "type";
}

std::string spellIri(StringRef iri, ArrayRef<Prefix> prefixes) {
  TermData term{.kind = TermKind::Iri, .text = iri};
  return toSparql(&term, prefixes);
}

/// `value` is written as in N-Triples.
std::string spellValue(StringRef value, ArrayRef<Prefix> prefixes) {
  if (value.starts_with("<") && !value.starts_with("<<"))
    return spellIri(value.drop_front().drop_back(), prefixes);
  auto [text, datatype] = value.rsplit("\"^^<");
  return datatype.ends_with(">") ? text.str() + "\"^^" + spellIri(datatype.drop_back(), prefixes)
                                 : value.str();
}

std::string howMany(double count, StringRef noun) {
  return roundFigure(count) + " " + noun.str() + (count == 1 ? "" : "s");
}

void sortByCount(Ranking &ranking) {
  llvm::sort(ranking, [](auto a, auto b) {
    return std::tie(b.second, a.first) < std::tie(a.second, b.first);
  });
}

Ranking rankingOf(const llvm::StringMap<double> &counts) {
  Ranking ranking;
  for (const auto &[name, count] : counts)
    ranking.emplace_back(name, count);
  sortByCount(ranking);
  return ranking;
}

/// The subjects of the data that the node at the cursor may be, by their characteristic sets.
class Candidates {
public:
  Candidates(const Surroundings &around, const Summary &summary)
      : summary_(summary), fits_(summary.sets.subjects.size(), true) {
    for (const auto &[subject, property, object] : around.triples) {
      if (property.empty() || around.node.empty())
        continue;
      if (subject == around.node && isType(property) && summary.sets.withClass.contains(object))
        keepOnly(summary.sets.withClass.at(object));
      else if (subject == around.node && summary.sets.withProperty.contains(property))
        keepOnly(summary.sets.withProperty.at(property));
      if (object == around.node && summary.properties.contains(property))
        dropStrangersTo(property);
    }
  }

  /// Of the `total` subjects in `sets`. Nothing if a sample has missed them, and so cannot tell.
  std::optional<double> count(const llvm::StringMap<summary::CharacteristicSets::Sets> &sets,
                              StringRef name, double total) const {
    auto found = sets.find(name);
    if (!isNarrowed_)
      return total;
    double sum = 0;
    if (found != sets.end())
      for (uint32_t set : found->second)
        sum += fits_[set] ? summary_.sets.subjects[set] : 0;
    return sum > 0 || summary_.sets.isComplete ? std::optional(sum) : std::nullopt;
  }

private:
  void keepOnly(ArrayRef<uint32_t> sets) {
    llvm::SmallBitVector kept(fits_.size());
    for (uint32_t set : sets)
      kept.set(set);
    // Patterns in different branches of a UNION need not go together.
    if (fits_.anyCommon(kept))
      fits_ &= kept;
    isNarrowed_ = true;
  }

  /// Drops the sets with a property that no object of `incoming` has.
  void dropStrangersTo(StringRef incoming) {
    constexpr size_t MostProperties = 2000;
    if (summary_.sets.withProperty.size() > MostProperties)
      return;
    for (const auto &[property, sets] : summary_.sets.withProperty)
      if (summary_.overlap({incoming, End::Object}, {property, End::Subject}) == 0)
        for (uint32_t set : sets)
          fits_.reset(set);
    isNarrowed_ |= !fits_.all();
  }

  const Summary &summary_;
  llvm::SmallBitVector fits_;
  bool isNarrowed_ = false;
};

/// What a sample cannot tell of comes last, with a count of zero.
Ranking namesThatFit(const Surroundings &around, bool wantsClasses, StringRef space,
                     const Summary &summary) {
  Candidates candidates(around, summary);
  Ranking ranking;
  auto add = [&](StringRef iri, double total) {
    if (!iri.starts_with(space))
      return;
    std::optional<double> count = candidates.count(
        wantsClasses ? summary.sets.withClass : summary.sets.withProperty, iri, total);
    if (count != 0 || total == 0)
      ranking.emplace_back(iri, count.value_or(0));
  };
  if (wantsClasses)
    for (const auto &[iri, instances] : summary.classes)
      add(iri, instances);
  else
    for (const auto &[iri, property] : summary.properties)
      add(iri, property.subjects.distinct);
  sortByCount(ranking);
  return ranking;
}

/// The end of a property that the cursor's value stands at.
std::optional<End> endOf(const Surroundings &around) {
  if (around.slot == Surroundings::Slot::Object)
    return End{around.property, End::Object};
  for (End::Place place : {End::Object, End::Subject})
    for (const auto &[subject, property, object] : around.triples)
      if (!property.empty() && (place == End::Object ? object : subject) == around.node)
        return End{property, place};
  return std::nullopt;
}

} // namespace

std::vector<DataTerm> termsThatFit(const Surroundings &around, StringRef space,
                                   const Summary &summary, ArrayRef<Prefix> prefixes) {
  std::vector<DataTerm> terms;
  if (around.slot == Surroundings::Slot::Other)
    return terms;
  std::optional<End> end =
      around.slot == Surroundings::Slot::Property ? std::nullopt : endOf(around);
  bool wantsClasses = end && end->place == End::Object && isType(end->property);
  if (wantsClasses || around.slot == Surroundings::Slot::Property) {
    for (auto [iri, count] : namesThatFit(around, wantsClasses, space, summary))
      if (terms.size() < MostOffered)
        terms.push_back({isType(iri) && space.empty() ? "a" : spellIri(iri, prefixes),
                         count > 0 ? howMany(count, wantsClasses ? "instance" : "subject") : ""});
    return terms;
  }
  auto found = end ? summary.properties.find(end->property) : summary.properties.end();
  if (found == summary.properties.end())
    return terms;
  const summary::Side &side =
      end->place == End::Object ? found->second.objects : found->second.subjects;
  for (auto [value, count] : rankingOf(side.frequent))
    if (!value.starts_with("_:") && terms.size() < MostOffered &&
        (space.empty() || value.starts_with("<" + space.str())))
      terms.push_back({spellValue(value, prefixes), howMany(count, "triple")});
  return terms;
}

static std::string describeObjects(const summary::Property &property, ArrayRef<Prefix> prefixes) {
  constexpr size_t MostKinds = 4;
  llvm::StringMap<double> kinds{{"IRIs", property.iris}, {"blank nodes", property.blanks}};
  for (const auto &[iri, count] : property.datatypes)
    if (!iri.ends_with("#langString"))
      kinds[spellIri(iri, prefixes)] = count;
  for (const auto &[tag, count] : property.languages)
    kinds["@" + tag.str()] = count;
  std::vector<std::string> parts;
  for (auto [kind, count] : rankingOf(kinds))
    if (count > 0 && parts.size() < MostKinds)
      parts.push_back(kind.str() + " (" + roundFigure(count) + ")");
  return parts.empty() ? "" : "Objects: " + llvm::join(parts, ", ") + ".";
}

std::vector<std::string> countsOf(StringRef iri, const Summary &summary,
                                  ArrayRef<Prefix> prefixes) {
  constexpr size_t MostUses = 3;
  std::vector<std::string> lines;
  if (double instances = summary.classes.lookup(iri); instances > 0)
    lines.push_back("A class with " + howMany(instances, "instance") + " in the data.");
  if (auto found = summary.properties.find(iri);
      found != summary.properties.end() && found->second.triples > 0) {
    const summary::Property &property = found->second;
    lines.push_back("A property with " + howMany(property.triples, "triple") + " in the data");
    if (property.subjects.distinct > 0 && property.objects.distinct > 0)
      lines.back() += ", from " + howMany(property.subjects.distinct, "subject") + " to " +
                      howMany(property.objects.distinct, "object");
    lines.back() += ".";
    if (std::string objects = describeObjects(property, prefixes); !objects.empty())
      lines.push_back(objects);
  }
  std::string value = "<" + iri.str() + ">";
  Ranking uses;
  for (const auto &[name, property] : summary.properties)
    if (double count = property.objects.frequent.lookup(value); count > 0 && !isType(name))
      uses.emplace_back(name, count);
  sortByCount(uses);
  for (auto [name, count] : ArrayRef(uses).take_front(MostUses))
    lines.push_back("The object of " + spellIri(name, prefixes) + " in " +
                    howMany(count, "triple") + ".");
  return lines;
}

} // namespace sparql_tidy
