#include "eval/Load.h"

#include "algebra/Query.h"
#include "support/LineIndex.h"

namespace sparql_tidy {

static Term inScope(Term term, BlankNodeScope &blanks, TermTable &terms) {
  if (term && term->isTriple())
    return terms.triple(inScope(term->parts[0], blanks, terms), terms.import(term->parts[1]),
                        inScope(term->parts[2], blanks, terms));
  return !term ? nullptr : (term->isBlank() ? blanks[term->text] : terms.import(term));
}

/// serd knows only RDF 1.1; our own parser takes over for triple terms and base directions.
static Error readRdf12(StringRef text, StringRef base, TermTable &terms, std::vector<Quad> &quads) {
  Algebra scratch;
  Query data = parseQuery(text, {{.isData = true}, base}, scratch);
  if (!data.isValid())
    return failure("line " + Twine(LineIndex(text).lineOf(data.errors[0].span.begin)) + ": " +
                   data.errors[0].message);
  BlankNodeScope blanks(terms);
  for (const Operation &operation : data.operations)
    for (const auto &[triple, graph] : operation.inserted) {
      if (!(kindOf(triple.subject) & kinds::Resource))
        return failure("line " + Twine(LineIndex(text).lineOf(triple.span().begin)) +
                       ": a subject must be an IRI or a blank node");
      quads.push_back({{inScope(triple.subject, blanks, terms), terms.import(triple.predicate),
                        inScope(triple.object, blanks, terms)},
                       inScope(graph, blanks, terms)});
    }
  return Error::success();
}

Error loadRdf(StringRef name, StringRef text, StringRef base, Algebra &algebra,
              std::vector<Quad> &quads) {
  size_t before = quads.size();
  RdfFormat format = guessFormat(name, text);
  Error error = readRdf(text, format, base, algebra.terms, quads);
  static constexpr StringRef Newer[] = {"<<", "{|", "~", "--ltr", "--rtl", "VERSION", "@version"};
  if (error && format != RdfFormat::RdfXml &&
      llvm::any_of(Newer, [&](StringRef mark) { return text.contains(mark); })) {
    llvm::consumeError(std::move(error));
    quads.resize(before);
    error = readRdf12(text, base, algebra.terms, quads);
  }
  return error ? failure(name + ": " + toString(std::move(error))) : Error::success();
}

} // namespace sparql_tidy
