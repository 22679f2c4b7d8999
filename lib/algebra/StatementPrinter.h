// Writes triple patterns in the statements, and the `;` and `,` lists, that they came from.
#pragma once

#include "algebra/Algebra.h"
#include "algebra/Layout.h"

namespace sparql_tidy {

class StatementPrinter {
public:
  StatementPrinter(const syntax::Tree &tree, ArrayRef<Prefix> prefixes, Algebra &algebra,
                   Layout &layout)
      : tree_(tree), prefixes_(prefixes), algebra_(algebra), layout_(layout) {}

  /// Adds the pieces for one basic graph pattern.
  void print(ArrayRef<TriplePattern> triples, SmallVectorImpl<Piece> &pieces);

private:
  /// What the item of a list goes on from, or leads to: nothing, or one with its subject or verb.
  enum class Link : uint8_t { None, Subject, Verb };

  static Link linkBetween(const TriplePattern &first, const TriplePattern &second);
  /// One triple, or with `isNested` also those in the square brackets of its object.
  Piece item(const TriplePattern &triple, bool isNested, Link before, Link after);
  std::string termText(const TriplePattern &triple, size_t position);
  std::string verbText(const TriplePattern &triple);
  /// The author's blanks before `token`; one space if a comment or a line break is there.
  std::string blanksBefore(uint32_t token) const;
  /// Gives a label to each unlabelled blank node that links triples.
  Term labelled(Term term);

  const syntax::Tree &tree_;
  ArrayRef<Prefix> prefixes_;
  Algebra &algebra_;
  Layout &layout_;
  /// Of each variable, in the pattern that is being printed.
  DenseMap<Term, unsigned> uses_;
  DenseMap<Term, Term> labels_;
  unsigned labelCount_ = 0;
};

} // namespace sparql_tidy
