#include "verify/prover/Samples.h"

#include "rdf/Calculator.h"
#include "rdf/DateTime.h"
#include "rdf/Iri.h"
#include "rdf/Number.h"
#include "verify/prover/RegexSamples.h"

#include <llvm/Support/FormatVariadic.h>

namespace sparql_tidy::verify {

Term sampleIri(unsigned number, TermTable &terms) {
  return terms.iri(SampleNamespace, "n" + std::to_string(number));
}

static Term moment(int64_t year, Datatype type, TermTable &terms) {
  std::string day = llvm::formatv("{0,0+4}-06-15", std::clamp<int64_t>(year, 1, 9999));
  return terms.literal(day + (type == Datatype::Date ? "" : "T12:00:00Z"), type);
}

static void addNumbers(const Number &number, unsigned salt, TermTable &terms,
                       SmallVectorImpl<Term> &samples) {
  std::optional<Number> exact = number.as(Datatype::Decimal);
  if (!exact)
    return;
  auto add = [&](const Decimal &step) {
    Decimal value = exact->exact + step;
    samples.push_back(
        Number{value.isInteger() ? Datatype::Integer : Datatype::Decimal, value}.toTerm(terms));
  };
  for (int64_t step : {int64_t{1}, int64_t{-1}, salt + int64_t{1}, -(salt + int64_t{1})})
    add(Decimal(step));
  add(Decimal::exactly(0.5));
  add(Decimal::exactly(-0.5));
  if (std::optional<Number> twin =
          number.as(number.isExact() ? Datatype::Double : Datatype::Decimal))
    samples.push_back(twin->toTerm(terms));
  if (std::optional<Number> rounded = number.as(Datatype::Float))
    samples.push_back(rounded->toTerm(terms));
  if (int64_t year = 0; !StringRef(exact->str()).getAsInteger(10, year) && year > 999)
    for (int64_t step : {0, 1, -1})
      samples.push_back(moment(std::min<int64_t>(year, 9999) + step, Datatype::DateTime, terms));
}

static void addStrings(StringRef text, unsigned salt, TermTable &terms,
                       SmallVectorImpl<Term> &samples) {
  std::string suffix = "x" + std::to_string(salt);
  std::string matching = text.str();
  // Seeding is slow, and most texts are no patterns.
  if (text.find_first_of("\\[(^$*+?|{") != StringRef::npos) {
    Random random(salt);
    matching = textMatching(text, random);
  }
  for (const std::string &variant : {text.str() + suffix, suffix + text.str(),
                                     text.str() + std::to_string(salt), matching, text.upper()})
    samples.push_back(terms.string(variant));
  samples.push_back(terms.string(text, "en"));
  if (text.size() <= 12 && isLanguageTag(text))
    for (const std::string &tag : {text.str(), text.str() + "-gb"})
      samples.push_back(terms.string(suffix, tag));
  if (text.find_first_of(" <>\"{}|`\n") == StringRef::npos && !StringRef(matching).contains(' '))
    for (const std::string &iri : {text.str(), text.str() + suffix, matching + suffix})
      if (StringRef(iri).find_first_of("^\\") == StringRef::npos)
        samples.push_back(terms.iri(isAbsoluteIri(iri) ? "" : SampleNamespace, iri));
}

void addSamplesNear(Term constant, unsigned salt, TermTable &terms,
                    SmallVectorImpl<Term> &samples) {
  samples.push_back(constant);
  if (std::optional<Number> number = Number::of(constant)) {
    addNumbers(*number, salt, terms, samples);
  } else if (std::optional<DateTime> date = DateTime::of(constant)) {
    for (int64_t step : {1, -1, 0})
      samples.push_back(moment(date->year + step, constant->type, terms));
  } else if (constant->isString()) {
    addStrings(constant->text, salt, terms, samples);
  } else if (constant->isIri() && constant->text.starts_with(XsdNamespace)) {
    samples.push_back(terms.literal(std::to_string(salt), constant->text));
  }
}

void addPlainSamples(unsigned salt, TermTable &terms, SmallVectorImpl<Term> &samples) {
  for (int64_t value : {int64_t{1}, int64_t{0}, int64_t{2}, int64_t{-1}, salt + int64_t{2}})
    samples.push_back(terms.integer(value));
  std::string text = "s" + std::to_string(salt);
  samples.append({terms.string(text), terms.string(text, "en"), terms.string(""),
                  terms.boolean(true), terms.boolean(false),
                  terms.literal("1.5", Datatype::Decimal),
                  moment(2000 + salt, Datatype::DateTime, terms)});
}

void addOddSamples(TermTable &terms, SmallVectorImpl<Term> &samples) {
  samples.append({terms.literal("1.0", Datatype::Decimal),
                  terms.literal("1.0E30", Datatype::Double), terms.literal("INF", Datatype::Double),
                  terms.literal("NaN", Datatype::Double),
                  terms.literal("x", SampleNamespace.str() + "type")});
}

} // namespace sparql_tidy::verify
