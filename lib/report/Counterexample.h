#pragma once

#include "jobs/compare/Compare.h"

namespace sparql_tidy {

/// One part of a counterexample, such as the dataset or a result.
struct ExampleSection {
  std::string title, text;
};

/// The witness, all else that it takes to replay it, and both results. The first title goes on from
/// the sentence that names the difference.
std::vector<ExampleSection> sectionsOf(const Comparison &comparison, StringRef left,
                                       StringRef right);
void writeSections(raw_ostream &out, ArrayRef<ExampleSection> sections);
void writeCounterexample(raw_ostream &out, const Comparison &comparison, StringRef left,
                         StringRef right);

} // namespace sparql_tidy
