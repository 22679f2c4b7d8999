#include "eval/FreshValues.h"

namespace sparql_tidy {

constexpr StringRef UuidStart = "f2e5f2e5-0000-4000-8000-";
constexpr size_t UuidDigits = 12;

std::string numberedUuid(uint64_t number) {
  return UuidStart.str() + llvm::utohexstr(number, /*LowerCase=*/true, UuidDigits);
}

bool hasNumberedUuid(Term term) { return term->text.contains(UuidStart); }

Term withoutUuidNumbers(Term term, TermTable &terms) {
  if (!hasNumberedUuid(term))
    return term;
  std::string text = term->text.str();
  std::string plain = numberedUuid(0);
  for (size_t at = 0; (at = text.find(UuidStart, at)) != std::string::npos; at += plain.size())
    text.replace(at, plain.size(), plain);
  if (term->isIri())
    return terms.iri(text);
  return term->isString() ? terms.string(text, term->language)
                          : terms.literal(text, term->datatype);
}

Term withoutBlankLabels(Term term, TermTable &terms) {
  if (term->isTriple())
    return terms.triple(withoutBlankLabels(term->parts[0], terms), term->parts[1],
                        withoutBlankLabels(term->parts[2], terms));
  return term->isBlank() ? terms.blank("b") : term;
}

} // namespace sparql_tidy
