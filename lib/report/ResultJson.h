// Results as JSON: the fields of the object that `out` has open.
#pragma once

#include "jobs/Explain.h"
#include "jobs/Optimize.h"
#include "jobs/compare/Compare.h"
#include "support/Json.h"
#include "support/LineIndex.h"

namespace sparql_tidy {

void writeSpan(json::OStream &out, Span span, const LineIndex &lines,
               ColumnUnit unit = ColumnUnit::Characters);
void writeFields(json::OStream &out, const Diagnostic &diagnostic, const LineIndex &lines);
void writeDiagnostics(json::OStream &out, const Diagnostics &diagnostics, StringRef text);
void writeFields(json::OStream &out, const Optimized &optimized);
void writeFields(json::OStream &out, const Comparison &comparison);
/// The quads and the results of a witness, as arrays.
void writeWitnessCells(json::OStream &out, const Comparison &comparison);
/// All that it takes to replay a refutation. The keys are for the datasets that two updates leave.
void writeWitness(json::OStream &out, const Comparison &comparison, StringRef leftKey,
                  StringRef rightKey);
void writeFields(json::OStream &out, const Explanations &explanations, StringRef text);

} // namespace sparql_tidy
