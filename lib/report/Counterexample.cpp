#include "report/Counterexample.h"

#include "support/Render.h"
#include "support/Text.h"

namespace sparql_tidy {

static std::string datasetText(StringRef trig) {
  return trig.trim().empty() ? "(no triples)" : trig.str();
}

std::vector<ExampleSection> sectionsOf(const Comparison &comparison, StringRef left,
                                       StringRef right) {
  std::vector<ExampleSection> sections{{"on this dataset:", datasetText(comparison.witness)}};
  for (const auto &[endpoint, dataset] : comparison.services)
    sections.push_back({"with this at <" + endpoint + ">:", datasetText(dataset)});
  std::string values;
  for (const auto &[name, value] : comparison.values)
    values += name + " = " + (value.empty() ? "(nothing)" : value) + "\n";
  if (!values.empty())
    sections.push_back({"with these values:", values});
  for (auto [side, result] :
       {std::pair(left, &comparison.leftResult), {right, &comparison.rightResult}})
    sections.push_back(comparison.isOfUpdates
                           ? ExampleSection{side.str() + " leaves:", datasetText(*result)}
                           : ExampleSection{side.str() + " gives:", *result});
  if (!comparison.caveat.empty())
    sections.push_back({"note:", comparison.caveat});
  return sections;
}

void writeSections(raw_ostream &out, ArrayRef<ExampleSection> sections) {
  for (const ExampleSection &section : sections) {
    out << printable(section.title) << '\n';
    for (StringRef line : llvm::split(StringRef(section.text).rtrim('\n'), '\n'))
      out << (line.empty() ? "" : "  ") << printable(line) << '\n';
  }
}

void writeCounterexample(raw_ostream &out, const Comparison &comparison, StringRef left,
                         StringRef right) {
  writeSections(out, sectionsOf(comparison, left, right));
}

} // namespace sparql_tidy
