#include "summary/File.h"
#include "summary/Records.h"

#include <charconv>

namespace sparql_tidy::summary {

namespace {

/// Each record adds to the class, the property or the side that was named last.
class RecordReader {
public:
  Expected<Summary> read(StringRef text) {
    if (Error error = checkSignature(takeLine(text)))
      return error;
    while (!text.empty()) {
      Checksum before = checksum_;
      fields_ = takeLine(text);
      StringRef name = field();
      if (name == "end") {
        if (fields_ != before.text() || !text.trim().empty())
          return damaged("its checksum does not match");
        return std::move(summary_);
      }
      if (text.empty())
        break;
      if (!readRecord(name) || !isWellFormed_ || !fields_.empty())
        return failure("line " + Twine(lines_) + ": " +
                       toString(damaged("this record cannot be read")));
    }
    return damaged("it is cut short");
  }

private:
  static Error damaged(StringRef cause) {
    return failure("the summary is damaged: " + cause + "; make it again with 'summarize'");
  }

  static Error checkSignature(StringRef line) {
    unsigned version = 0;
    if (!line.consume_front(FileSignature) || line.trim().getAsInteger(10, version) || version == 0)
      return damaged("its first line has no version");
    if (version > FileVersion)
      return failure("the summary has format version " + Twine(version) +
                     ", but this release reads only up to " + Twine(FileVersion) +
                     "; upgrade sparql-tidy, or make the summary again with this release");
    return Error::success();
  }

  StringRef takeLine(StringRef &text) {
    StringRef line;
    std::tie(line, text) = text.split('\n');
    line.consume_back("\r");
    checksum_.add(line);
    ++lines_;
    return line;
  }

  StringRef field() {
    StringRef first;
    std::tie(first, fields_) = fields_.split('\t');
    return first;
  }

  uint64_t integer(StringRef digits) {
    uint64_t value = 0;
    auto [end, problem] = std::from_chars(digits.begin(), digits.end(), value);
    isWellFormed_ &= problem == std::errc() && end == digits.end();
    return value;
  }

  double number() { return static_cast<double>(integer(field())); }

  /// Valid until the next call.
  StringRef text() {
    StringRef rest = field();
    if (!rest.contains('\\'))
      return rest;
    unescaped_.clear();
    for (size_t at = rest.find('\\'); at != StringRef::npos; at = rest.find('\\')) {
      uint8_t byte = 0;
      isWellFormed_ &= !rest.substr(at + 1, 2).getAsInteger(16, byte);
      unescaped_.append(rest.take_front(at)).push_back(static_cast<char>(byte));
      rest = rest.substr(at + 3);
    }
    return unescaped_.append(rest);
  }

  StringRef addCount(Frequencies &counts) {
    double count = number();
    return counts.insert_or_assign(text(), count).first->first();
  }

  void readSketch(Sketch &sketch) {
    StringRef limit = field();
    sketch.limit = limit == WholeSet ? Sketch::NoLimit : integer(limit);
    StringRef digits = field();
    isWellFormed_ &= digits.size() % DigitsPerHash == 0;
    sketch.hashes.assign(digits.size() / DigitsPerHash, 0);
    const char *next = digits.begin();
    uint8_t allDigits = 0;
    for (uint64_t &hash : sketch.hashes)
      for (unsigned place = 0; place < DigitsPerHash; ++place) {
        uint8_t digit = *next++ - FirstDigit;
        allDigits |= digit;
        hash = hash << DigitBits | digit;
      }
    isWellFormed_ &= allDigits >> DigitBits == 0 && llvm::is_sorted(sketch.hashes) &&
                     (sketch.hashes.empty() || sketch.hashes.back() <= sketch.limit);
  }

  void readPositions(CharacteristicSets::Sets &positions) {
    while (!fields_.empty()) {
      uint64_t position = integer(field());
      isWellFormed_ &= position < summary_.sets.subjects.size() &&
                       (positions.empty() || positions.back() < position);
      positions.push_back(position);
    }
  }

  /// False for a record that is unknown or out of place.
  bool readRecord(StringRef name) {
    if (property_ && (readOfSide(name) || readOfReach(name) || readOfProperty(name)))
      return true;
    for (auto [flagName, flag] : {std::pair("values", &summary_.holdsValues),
                                  {"all-properties", &summary_.listsAllProperties},
                                  {"all-classes", &summary_.listsAllClasses},
                                  {"default-graph", &summary_.isDefaultGraph},
                                  {"all-sets", &summary_.sets.isComplete}})
      if (name == flagName)
        return *flag = true;
    if (name == "sets") {
      while (!fields_.empty())
        summary_.sets.subjects.push_back(number());
    } else if (name == "class") {
      iri_ = addCount(summary_.classes);
      index_ = &summary_.sets.withClass;
    } else if (name == "property" || name == "total") {
      double triples = number();
      property_ = &summary_.all;
      side_ = nullptr;
      if (name == "property") {
        auto &entry = *summary_.properties.try_emplace(text()).first;
        iri_ = entry.first();
        property_ = &entry.second;
        index_ = &summary_.sets.withProperty;
      }
      property_->triples = triples;
    } else if (name == "in-sets" && index_) {
      readPositions((*index_)[iri_]);
    } else if (name == "object-sets" && index_ == &summary_.sets.withProperty) {
      readPositions(summary_.sets.ofObjects[iri_]);
    } else if (name == "blank-sets") {
      readPositions(summary_.sets.ofBlanks.emplace());
    } else {
      return false;
    }
    return true;
  }

  bool readOfProperty(StringRef name) {
    if (name == "kinds") {
      for (double *count : {&property_->iris, &property_->blanks, &property_->literals})
        *count = number();
    } else if (name == "all-kinds") {
      property_->listsAllKinds = true;
    } else if (name == "datatype" || name == "language") {
      addCount(name == "datatype" ? property_->datatypes : property_->languages);
    } else if (name == "links") {
      property_->links.emplace();
    } else if (name == "link" && property_->links) {
      property_->links->push_back({text().str(), text().str()});
    } else {
      return false;
    }
    return true;
  }

  bool readOfSide(StringRef name) {
    if (name == "frequent" && side_) {
      addCount(side_->frequent);
    } else if (name == "sketch" && side_) {
      readSketch(side_->sketch);
    } else if (name == "subjects" || name == "objects") {
      side_ = name == "subjects" ? &property_->subjects : &property_->objects;
      side_->distinct = number();
      side_->selfJoin = number();
    } else {
      return false;
    }
    return true;
  }

  bool readOfReach(StringRef name) {
    std::optional<Reach> &reach = property_->reach;
    if (name == "reach") {
      reach.emplace().pairs = number();
      reach->typedPairs = number();
    } else if (name == "below" && reach) {
      addCount(reach->below);
    } else if (name == "above" && reach) {
      addCount(reach->above);
    } else if (name == "instances-below" && reach) {
      addCount(reach->instancesBelow);
    } else {
      return false;
    }
    return true;
  }

  Summary summary_{.listsAllProperties = false, .listsAllClasses = false, .holdsValues = false};
  Property *property_ = nullptr;
  Side *side_ = nullptr;
  /// The last class or property, and where its characteristic sets belong.
  StringRef iri_;
  llvm::StringMap<CharacteristicSets::Sets> *index_ = nullptr;

  /// What is left of the line.
  StringRef fields_;
  std::string unescaped_;
  bool isWellFormed_ = true;
  size_t lines_ = 0;
  Checksum checksum_;
};

} // namespace

Expected<Summary> readSummary(StringRef text) { return RecordReader().read(text); }

} // namespace sparql_tidy::summary
