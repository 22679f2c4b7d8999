#include "jobs/why/Inquiry.h"

#include "support/Text.h"

namespace sparql_tidy::why {

constexpr unsigned MostProbes = 300;

Inquiry::Inquiry(StringRef text, ArrayRef<Prefix> prefixes, Algebra &algebra, Prober &prober)
    : splitter(algebra), algebra(algebra), text_(text), prefixes_(prefixes), prober_(prober) {
  // Every reader knows these, so they shorten the data's terms even if they are not declared.
  for (Prefix usual : {Prefix{"rdf", RdfNamespace}, Prefix{"rdfs", RdfsNamespace},
                       Prefix{"owl", OwlNamespace}, Prefix{"xsd", XsdNamespace}})
    if (llvm::none_of(prefixes, [&](const Prefix &own) { return own.name == usual.name; }))
      prefixes_.push_back(usual);
}

bool Inquiry::isOver() const { return !problem.empty() || inquest.probes >= MostProbes; }

ProbeResult Inquiry::run(ArrayRef<Part> parts, uint64_t limit, ArrayRef<Term> columns) {
  ProbeResult result = ProbeResult::notKnown();
  if (!isOver()) {
    ++inquest.probes;
    if (Error error = prober_.run({splitter.assemble(parts), limit, columns}).moveInto(result))
      problem = toString(std::move(error));
  }
  result.isCut |= result.count >= limit;
  inquest.undecided += result.isCut && result.count == 0;
  return result;
}

Inquest::Outcome Inquiry::outcomeOf(ArrayRef<Part> parts) {
  if (parts.empty())
    return Inquest::HasAnswers;
  ProbeResult result = run(parts, 1);
  if (result.count > 0)
    return Inquest::HasAnswers;
  return result.isCut ? Inquest::NotKnown : Inquest::NoAnswers;
}

ProbeResult Inquiry::count(ArrayRef<Part> parts) {
  constexpr uint64_t MostCounted = 1000000;
  return run(parts, MostCounted);
}

void Inquiry::report(Diagnostic finding) {
  auto earlier = llvm::find_if(inquest.findings, [&](const Diagnostic &other) {
    return other.rule == finding.rule && other.span == finding.span;
  });
  if (earlier == inquest.findings.end())
    inquest.findings.push_back(std::move(finding));
  else if (finding.severity > earlier->severity)
    *earlier = std::move(finding);
}

static std::string shortenedTo(size_t length, const std::string &text) {
  if (countCharacters(text) <= length)
    return text;
  return (firstCharacters(text, length / 2) + "..." + lastCharacters(text, length / 2 - 3)).str();
}

std::string Inquiry::quote(Span span) const {
  constexpr size_t Longest = 60;
  SmallVector<StringRef> words;
  llvm::SplitString(span.in(text_), words);
  return "'" + shortenedTo(Longest, StringRef(llvm::join(words, " ")).rtrim(" .").str()) + "'";
}

std::string Inquiry::show(Term term) const {
  constexpr size_t Longest = 40;
  if (!term)
    return "unbound";
  if (term->isBlank())
    return "a blank node";
  if (!term->isLiteral())
    return toSparql(term, prefixes_);
  // The tag or datatype may be the point, so it is the text that gives way.
  TermData shorter = *term;
  std::string text = shortenedTo(Longest, term->text.str());
  shorter.text = text;
  return toSparql(&shorter, prefixes_);
}

std::string rowsText(const ProbeResult &result) {
  if (result.isCut && result.count == 0)
    return "an unknown number of rows";
  std::string digits = std::to_string(result.count);
  for (size_t end = digits.size(); end > 3; end -= 3)
    digits.insert(end - 3, ",");
  return (result.isCut ? "at least " : "") + digits + (result.count == 1 ? " row" : " rows");
}

} // namespace sparql_tidy::why
