#include "summary/Void.h"

#include "summary/Gaps.h"
#include "summary/Hash.h"
#include "summary/Trim.h"
#include "support/Text.h"

#include <llvm/ADT/SetVector.h>

#include <cmath>

namespace sparql_tidy::summary {

namespace {

constexpr StringRef VoidNamespace = "http://rdfs.org/ns/void#";

class VoidReader {
public:
  explicit VoidReader(ArrayRef<Quad> description) {
    for (const auto &[triple, graph] : description) {
      auto [subject, predicate, object] = triple;
      StringRef name = predicate->text;
      if (!name.consume_front(VoidNamespace)) {
        if (name.ends_with("Partition"))
          extensionParts_.insert(object);
        continue;
      }
      nodes_.insert(subject);
      values_[{subject, name}].insert(object);
    }
  }

  Expected<Summary> read() {
    for (Term dataset : outermostWith("triples"))
      addFigures(summary_.all, dataset, number(dataset, "triples"));
    for (Term dataset : outermostWith("classPartition"))
      for (Term partition : values(dataset, "classPartition"))
        addClass(partition);
    for (Term dataset : outermostWith("propertyPartition"))
      addProperties(dataset, summary_.properties);
    if (!problem_.empty())
      return failure(problem_);
    if (summary_.properties.empty() && summary_.classes.empty() && summary_.all.triples == 0)
      return failure("this is neither a summary nor a VoID description with counts; make a summary "
                     "of data with 'summarize'");
    findWhatIsComplete();
    addPropertiesOfClasses();
    fillGaps(summary_);
    trim(summary_, Purpose::Use);
    return std::move(summary_);
  }

private:
  ArrayRef<Term> values(Term node, StringRef name) const {
    auto found = values_.find({node, name});
    return found == values_.end() ? ArrayRef<Term>() : found->second.getArrayRef();
  }

  /// Zero if it is not given.
  double number(Term node, StringRef name) {
    constexpr double Greatest = 1e18;
    ArrayRef<Term> given = values(node, name);
    double value = 0;
    if (given.empty())
      return 0;
    if (!given.front()->text.trim().getAsDouble(value) && value >= 0 && value <= Greatest)
      return std::round(value);
    constexpr size_t Shown = 40;
    problem_ = ("void:" + name + " must be a count, not '" +
                firstCharacters(given.front()->text, Shown) + "'")
                   .str();
    return 0;
  }

  /// Publishers differ in the term that they count with.
  double firstNumber(Term node, ArrayRef<StringRef> names) {
    for (StringRef name : names)
      if (double value = number(node, name); value > 0)
        return value;
    return 0;
  }

  bool isDataset(Term node) const {
    return llvm::all_of(ArrayRef<StringRef>{"class", "property", "linkPredicate"},
                        [&](StringRef name) { return values(node, name).empty(); });
  }

  /// The datasets that give `name` and are no part of one that does, which would count them twice.
  std::vector<Term> outermostWith(StringRef name) const {
    llvm::SetVector<Term> covered;
    auto coverParts = [&](Term whole) {
      for (StringRef part : {"subset", "classPartition", "propertyPartition"})
        for (Term node : values(whole, part))
          if (node != whole)
            covered.insert(node);
    };
    std::vector<Term> datasets;
    for (Term node : nodes_) {
      bool gives = !values(node, name).empty();
      if (gives || !isDataset(node))
        coverParts(node);
      if (gives && isDataset(node) && !extensionParts_.contains(node))
        datasets.push_back(node);
    }
    // NOLINTNEXTLINE(modernize-loop-convert): it grows on the way.
    for (size_t next = 0; next < covered.size(); ++next)
      coverParts(covered[next]);
    llvm::erase_if(datasets, [&](Term node) { return covered.contains(node); });
    return datasets;
  }

  void addFigures(Property &property, Term node, double triples) {
    property.triples += triples;
    property.subjects.distinct += number(node, "distinctSubjects");
    property.objects.distinct += number(node, "distinctObjects");
  }

  void addClass(Term partition) {
    double instances = firstNumber(partition, {"entities", "distinctSubjects", "triples"});
    for (Term type : values(partition, "class"))
      if (type->isIri() && instances > 0)
        summary_.classes[type->text] += instances;
  }

  void addProperties(Term dataset, llvm::StringMap<Property> &properties) {
    for (Term partition : values(dataset, "propertyPartition")) {
      double triples = firstNumber(partition, {"triples", "entities", "distinctSubjects"});
      for (Term property : values(partition, "property"))
        if (property->isIri() && triples > 0)
          addFigures(properties[property->text], partition, triples);
    }
  }

  /// Some descriptions count a property only class by class.
  void addPropertiesOfClasses() {
    llvm::StringMap<Property> properties;
    for (Term dataset : outermostWith("classPartition"))
      for (Term partition : values(dataset, "classPartition"))
        addProperties(partition, properties);
    for (auto &entry : properties)
      summary_.properties.try_emplace(entry.first(), std::move(entry.second));
  }

  /// Partitions need not cover a dataset. They do if they add up to it.
  void findWhatIsComplete() {
    double triples = 0, instances = 0;
    for (const auto &entry : summary_.properties)
      triples += entry.second.triples;
    for (const auto &entry : summary_.classes)
      instances += entry.second;
    auto type = summary_.properties.find(RdfType);
    // A description is of what queries see.
    summary_.isDefaultGraph = true;
    summary_.listsAllProperties = triples == summary_.all.triples && triples > 0;
    summary_.listsAllClasses = type == summary_.properties.end()
                                   ? summary_.listsAllProperties && instances == 0
                                   : instances == type->second.triples;
  }

  llvm::SetVector<Term> nodes_;
  /// By subject, and by the local name of a term of VoID.
  DenseMap<std::pair<Term, StringRef>, llvm::SmallSetVector<Term, 1>> values_;
  /// Such as partitions by datatype: they have counts, but are no datasets.
  llvm::DenseSet<Term> extensionParts_;
  Summary summary_;
  std::string problem_;
};

} // namespace

Expected<Summary> readVoid(ArrayRef<Quad> description) { return VoidReader(description).read(); }

} // namespace sparql_tidy::summary
