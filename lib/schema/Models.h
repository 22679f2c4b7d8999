// Graphs that satisfy a schema.
#pragma once

#include "schema/Module.h"
#include "support/Budget.h"

namespace sparql_tidy::schema {

/// Whether `graph` satisfies every axiom, those outside SHI too. Different terms count as different
/// things.
bool satisfies(const Graph &graph, const Schema &schema, TermTable &terms);
/// Adds to each graph of `quads` what the schema calls for. False if no way was found to satisfy
/// it.
///
/// IRIs that start with `madeUp` are free to be replaced by literals, and new ones are made there.
bool complete(std::vector<Quad> &quads, const Schema &schema, TermTable &terms, StringRef madeUp,
              Budget &budget);
/// Adds the edges that the hierarchy, transitivity and chains of `module` imply.
void closeUnderRoles(std::vector<Triple> &triples, Module &module, Budget &budget);
/// Whether a literal is in a datatype, or in one derived from it.
bool isInDatatype(Term literal, Term datatype);

} // namespace sparql_tidy::schema
