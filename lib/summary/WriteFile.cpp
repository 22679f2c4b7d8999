#include "summary/File.h"
#include "summary/Records.h"

#include <cmath>

namespace sparql_tidy::summary {

namespace {

class RecordWriter {
public:
  std::string write(const Summary &summary) {
    record(FileSignature.str() + " " + std::to_string(FileVersion));
    flag("values", summary.holdsValues);
    flag("all-properties", summary.listsAllProperties);
    flag("all-classes", summary.listsAllClasses);
    flag("all-sets", summary.sets.isComplete);
    flag("default-graph", summary.isDefaultGraph);
    numbers("sets", summary.sets.subjects);
    if (summary.sets.ofBlanks)
      list("blank-sets", *summary.sets.ofBlanks);
    for (const auto *entry : greatestFirst(summary.classes)) {
      record("class", number(entry->second), escaped(entry->first()));
      numbers("in-sets", summary.sets.withClass.lookup(entry->first()));
    }
    record("total", number(summary.all.triples));
    writeProperty(summary.all);
    std::vector<StringRef> iris(summary.properties.keys().begin(), summary.properties.keys().end());
    llvm::sort(iris);
    for (StringRef iri : iris) {
      const Property &property = summary.properties.at(iri);
      record("property", number(property.triples), escaped(iri));
      numbers("in-sets", summary.sets.withProperty.lookup(iri));
      if (summary.sets.ofObjects.contains(iri))
        list("object-sets", summary.sets.ofObjects.at(iri));
      writeProperty(property);
    }
    record("end", checksum_.text());
    return std::move(text_);
  }

private:
  static std::string number(double value) {
    // The size of a join can be past any integer, and no estimate needs more than this.
    constexpr double Greatest = 1e19;
    return std::to_string(static_cast<uint64_t>(std::min(std::round(value), Greatest)));
  }

  static std::string escaped(StringRef text) {
    std::string result;
    for (char c : text) {
      if (c == '\\' || (llvm::isASCII(c) && !llvm::isPrint(c)))
        result += "\\" + llvm::toHex(StringRef(&c, 1));
      else
        result += c;
    }
    return result;
  }

  static std::vector<const Frequencies::value_type *> greatestFirst(const Frequencies &counts) {
    std::vector<const Frequencies::value_type *> entries;
    for (const auto &entry : counts)
      entries.push_back(&entry);
    llvm::sort(entries, [](const auto *a, const auto *b) {
      return std::pair(-a->second, a->first()) < std::pair(-b->second, b->first());
    });
    return entries;
  }

  template <typename... Fields> void record(StringRef name, const Fields &...fields) {
    std::string line = name.str();
    ((line += '\t', line += fields), ...);
    checksum_.add(line);
    text_ += line + "\n";
  }

  void flag(const char *name, bool isSet) {
    if (isSet)
      record(name);
  }

  template <typename Number> void list(std::string line, const std::vector<Number> &values) {
    for (Number value : values)
      line += "\t" + number(value);
    record(line);
  }

  template <typename Number> void numbers(const char *name, const std::vector<Number> &values) {
    if (!values.empty())
      list(name, values);
  }

  void counts(const char *name, const Frequencies &counts) {
    for (const auto *entry : greatestFirst(counts))
      record(name, number(entry->second), escaped(entry->first()));
  }

  void writeSketch(const Sketch &sketch) {
    if (sketch.limit == 0)
      return;
    std::string digits;
    for (uint64_t hash : sketch.hashes)
      for (unsigned place = DigitsPerHash; place-- > 0;)
        digits += static_cast<char>(FirstDigit + (hash >> (place * DigitBits)) % (1 << DigitBits));
    record("sketch", sketch.isWholeSet() ? WholeSet.str() : std::to_string(sketch.limit), digits);
  }

  void writeProperty(const Property &property) {
    record("kinds", number(property.iris), number(property.blanks), number(property.literals));
    flag("all-kinds", property.listsAllKinds);
    counts("datatype", property.datatypes);
    counts("language", property.languages);
    for (auto [name, side] :
         {std::pair("subjects", &property.subjects), {"objects", &property.objects}}) {
      record(name, number(side->distinct), number(side->selfJoin));
      counts("frequent", side->frequent);
      writeSketch(side->sketch);
    }
    if (const std::optional<Reach> &reach = property.reach) {
      record("reach", number(reach->pairs), number(reach->typedPairs));
      counts("below", reach->below);
      counts("above", reach->above);
      counts("instances-below", reach->instancesBelow);
    }
    if (property.links) {
      record("links");
      for (const Link &link : *property.links)
        record("link", escaped(link.subject), escaped(link.object));
    }
  }

  std::string text_;
  Checksum checksum_;
};

} // namespace

std::string writeSummary(const Summary &summary) { return RecordWriter().write(summary); }

} // namespace sparql_tidy::summary
