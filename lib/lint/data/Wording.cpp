#include "lint/data/Wording.h"

#include "support/Text.h"

namespace sparql_tidy::lint::data {

std::string spelt(const Linter &linter, Term term) {
  return toSparql(term, linter.operation.prefixes);
}

std::string speltIri(const Linter &linter, StringRef iri) {
  TermData term{.kind = TermKind::Iri, .text = iri};
  return spelt(linter, &term);
}

std::string roleIn(const Linter &linter, const Step &step, Term node) {
  if (step.subject != node)
    return "a value of " + spelt(linter, step.property);
  if (Term type = step.statedClass())
    return "an instance of " + spelt(linter, type);
  return "a subject of " + spelt(linter, step.property);
}

std::string figure(double count) {
  constexpr double Greatest = 1e18;
  std::string digits = std::to_string(static_cast<uint64_t>(std::min(count, Greatest)));
  for (size_t end = digits.size(); end > 3; end -= 3)
    digits.insert(end - 3, ",");
  return digits;
}

std::string theCounted(double count, StringRef noun) {
  return count == 1 ? "the only " + noun.str() : "the " + figure(count) + " " + noun.str() + "s";
}

std::string suggestion(const Linter &linter, StringRef meant) {
  return meant.empty() ? "" : "; did you mean " + speltIri(linter, meant) + "?";
}

static StringRef localNameOf(StringRef iri) { return iri.drop_front(iri.find_last_of("#/:") + 1); }

StringRef meantIri(StringRef iri, std::vector<StringRef> candidates) {
  llvm::sort(candidates);
  StringRef name = localNameOf(iri), space = iri.drop_back(name.size());
  auto letters = [](StringRef text) {
    std::string kept = text.str();
    llvm::erase_if(kept, llvm::isDigit);
    return kept;
  };
  std::vector<StringRef> names;
  // P31 is no slip for P32: numbered terms are all near each other.
  for (StringRef candidate : candidates)
    if (StringRef other = localNameOf(candidate);
        candidate.drop_back(other.size()) == space && letters(other) != letters(name))
      names.push_back(other);
  StringRef closest = closestSpelling(name, names);
  for (StringRef candidate : candidates)
    if (StringRef other = localNameOf(candidate);
        closest.empty() ? !name.empty() && other == name && candidate != iri
                        : other == closest && candidate.drop_back(other.size()) == space)
      return candidate;
  return {};
}

std::optional<Fix> termFix(const Linter &linter, Span place, Term replacement) {
  // A collection, or a path that has the property twice, is more than the term.
  StringRef written = place.in(linter.tree.text);
  if (replacement->isIri() &&
      (written.starts_with("<") ? written.count('<') > 1
                                : written.find_first_of("(/|^*+?!") != StringRef::npos))
    return std::nullopt;
  std::string text = spelt(linter, replacement);
  return textFix("write " + text, {place, text}, Safety::Unsafe);
}

std::optional<Fix> reversalFix(const Linter &linter, const Step &step) {
  const TriplePattern &triple = *step.triple;
  if (triple.path || triple.nodes[0] == triple.nodes[1])
    return std::nullopt;
  Span subject = triple.nodes[0]->span, object = triple.nodes[2]->span;
  if (triple.siblings == 1) {
    StringRef text = linter.tree.text;
    return Fix{"exchange the subject and the object",
               {{subject, object.in(text).str()}, {object, subject.in(text).str()}},
               false,
               true};
  }
  // In a list of objects, the others share the verb.
  const syntax::Node *verb = triple.nodes[1];
  if (verb->endToken != triple.nodes[2]->firstToken ||
      linter.tree.textOf(triple.nodes[2]->endToken) == ",")
    return std::nullopt;
  return textFix("follow it backwards with '^'", {{verb->span.begin, verb->span.begin}, "^"},
                 Safety::Unsafe);
}

} // namespace sparql_tidy::lint::data
