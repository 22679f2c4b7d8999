// Certain answers under OWL 2 QL (Ahmetaj and others): the largest mappings that are part of an
// answer in every model.
#pragma once

#include "eval/Answers.h"
#include "schema/Ql.h"
#include "schema/QueryTree.h"

namespace sparql_tidy::schema {

/// One or two triples of `graph` that no model has together; none if it is consistent.
SmallVector<Triple, 2> findContradiction(const Graph &graph, Ql &ql);

/// A table of the certain answers for the variables `selected`. `graph` is consistent.
///
/// The trees are evaluated on the canonical model, built as deep as they can reach; each answer is
/// then cut back to the nodes whose selected variables have terms of the data.
Expected<const Pattern *> certainAnswers(ArrayRef<QueryTree> trees, const VarSet &selected,
                                         const Graph &graph, Ql &ql, Algebra &algebra,
                                         Budget &budget);

} // namespace sparql_tidy::schema
