#pragma once

#include "schema/Expressions.h"

namespace sparql_tidy::schema {

/// The triples of an ontology that are about individuals, and are neither axioms nor notes on its
/// terms.
std::vector<Triple> factsIn(const Graph &graph, const Schema &schema, ExpressionReader &reader);

} // namespace sparql_tidy::schema
