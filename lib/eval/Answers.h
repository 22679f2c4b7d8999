// The results of the query forms.
#pragma once

#include "eval/Evaluator.h"

namespace sparql_tidy {

struct Answers {
  /// None for ASK, whose answer is "yes" if there is a row.
  SmallVector<Term, 8> columns;
  /// A cell for each column. For CONSTRUCT and DESCRIBE, the three parts of a triple.
  Solutions rows;
  /// With ORDER BY: rows of equal rank may come in any order.
  std::vector<size_t> ranks;
  Reliability reliability;
};

/// `root` is the operation's, or stands in for it. The dataset is taken as it is, whatever FROM
/// says.
Expected<Answers> answer(const Operation &operation, const Pattern *root, const Dataset &dataset,
                         TermTable &terms, Budget &budget, Circumstances circumstances = {},
                         Row given = {});

/// A term of a template for one answer; null if a variable is unbound or a triple term not valid.
/// `blanks` holds the nodes that have been made for that answer.
Term instantiate(Term term, const Row &row, DenseMap<Term, Term> &blanks, TermTable &terms);

/// The valid triples that `quads` make of each of `rows`, in the graph `otherwise` where they name
/// none.
std::vector<Quad> instantiate(ArrayRef<TemplateQuad> quads, const Solutions &rows, TermTable &terms,
                              Term otherwise = nullptr);

/// The dataset that FROM and FROM NAMED make out of the named graphs of `available`.
Dataset describedDataset(const Operation &operation, const Dataset &available);

/// Whether some cell is `term`; false for null.
bool holds(const Solutions &rows, Term term);
/// Whether `whole` binds all that `part` binds, and alike.
bool isPartOf(const Row &part, const Row &whole);
/// Keeps one copy of each row that is not part of another.
void keepMaximal(Solutions &rows);

} // namespace sparql_tidy
