// Terms that are likely to make a disequality to a filter.
#pragma once

#include "rdf/Term.h"

namespace sparql_tidy::verify {

/// Adds `constant` and terms on either side of it. `salt` varies them.
void addSamplesNear(Term constant, unsigned salt, TermTable &terms, SmallVectorImpl<Term> &samples);
/// Adds a few everyday literals of each type.
void addPlainSamples(unsigned salt, TermTable &terms, SmallVectorImpl<Term> &samples);
/// Adds the literals that break the laws of arithmetic, on which engines also disagree.
void addOddSamples(TermTable &terms, SmallVectorImpl<Term> &samples);

/// A resource that no query names.
Term sampleIri(unsigned number, TermTable &terms);
constexpr StringRef SampleNamespace = "urn:witness:";
/// The value of NOW() in a witness.
constexpr StringRef WitnessTime = "2030-06-15T12:00:00Z";

} // namespace sparql_tidy::verify
