#include "report/ResultJson.h"

#include <cmath>

namespace sparql_tidy {

void writeSpan(json::OStream &out, Span span, const LineIndex &lines, ColumnUnit unit) {
  for (auto [key, offset] : {std::pair("start", span.begin), {"end", span.end}})
    out.attributeObject(key, [&] {
      Position place = lines.position(offset, unit);
      out.attribute("line", place.line);
      out.attribute("column", place.column);
    });
}

static double inHundredths(double estimate) { return std::round(estimate * 100) / 100; }

static void writeNotes(json::OStream &out, StringRef key, ArrayRef<Note> notes,
                       const LineIndex &lines) {
  if (!notes.empty())
    writeObjects(out, key, notes, [&](const Note &note) {
      out.attribute("message", jsonText(note.message));
      writeSpan(out, note.span, lines);
    });
}

void writeFields(json::OStream &out, const Diagnostic &diagnostic, const LineIndex &lines) {
  out.attribute("rule", diagnostic.rule);
  out.attribute("severity", severityName(diagnostic.severity));
  out.attribute("message", jsonText(diagnostic.message));
  writeSpan(out, diagnostic.span, lines);
  writeNotes(out, "notes", diagnostic.notes, lines);
  if (!diagnostic.help.empty())
    out.attribute("help", jsonText(diagnostic.help));
  if (const std::optional<Fix> &fix = diagnostic.fix)
    out.attributeObject("fix", [&] {
      out.attribute("title", jsonText(fix->title));
      out.attribute("safe", fix->safe);
      writeObjects(out, "edits", fix->edits, [&](const TextEdit &edit) {
        writeSpan(out, edit.span, lines);
        out.attribute("text", jsonText(edit.replacement));
      });
    });
}

void writeDiagnostics(json::OStream &out, const Diagnostics &diagnostics, StringRef text) {
  LineIndex lines(diagnostics.empty() ? "" : text);
  writeObjects(out, "diagnostics", diagnostics,
               [&](const Diagnostic &finding) { writeFields(out, finding, lines); });
}

void writeFields(json::OStream &out, const Optimized &optimized) {
  auto steps = [&](StringRef key, ArrayRef<Optimized::Step> list, StringRef verdict) {
    writeObjects(out, key, list, [&](const Optimized::Step &step) {
      out.attribute("rule", step.rule);
      out.attribute(verdict, step.verdict);
    });
  };
  out.attribute("query", jsonText(optimized.text));
  steps("steps", optimized.steps, "proof");
  steps("declined", optimized.declined, "reason");
  if (double gain = optimized.expectedGain(); gain > 0)
    out.attribute("expectedGain", inHundredths(gain));
  if (!optimized.withheld.empty())
    steps("withheld", optimized.withheld, "reason");
  if (!optimized.obstacles.empty())
    writeNotes(out, "obstacles", optimized.obstacles, LineIndex(optimized.text));
  if (!optimized.remarks.empty())
    writeStrings(out, "remarks", optimized.remarks);
}

static void writePairs(json::OStream &out, StringRef key, const Comparison::Pairs &pairs) {
  out.attributeObject(key, [&] {
    for (const auto &[name, value] : pairs)
      out.attribute(json::isUTF8(name) ? name : json::fixUTF8(name), jsonText(value));
  });
}

void writeWitness(json::OStream &out, const Comparison &comparison, StringRef leftKey,
                  StringRef rightKey) {
  out.attribute("witness", jsonText(comparison.witness));
  if (!comparison.services.empty())
    writePairs(out, "services", comparison.services);
  if (!comparison.values.empty())
    writePairs(out, "values", comparison.values);
  if (comparison.isOfUpdates) {
    out.attribute(leftKey, jsonText(comparison.leftResult));
    out.attribute(rightKey, jsonText(comparison.rightResult));
  }
  if (!comparison.caveat.empty())
    out.attribute("caveat", jsonText(comparison.caveat));
}

void writeFields(json::OStream &out, const Comparison &comparison) {
  out.attribute("verdict", comparison.verdictName());
  if (comparison.verdict != Comparison::Refuted)
    out.attribute(comparison.verdict == Comparison::Holds ? "method" : "reason",
                  jsonText(comparison.explanation));
  if (comparison.verdict == Comparison::Refuted) {
    writeWitness(out, comparison, "leftResult", "rightResult");
    writePairs(out, "solution", comparison.solution);
    out.attribute("difference", jsonText(comparison.explanation));
  }
  if (!comparison.renaming.empty())
    writePairs(out, "renaming", comparison.renaming);
}

void writeWitnessCells(json::OStream &out, const Comparison &comparison) {
  auto writeTable = [&](StringRef key, const Comparison::Table &table) {
    out.attributeArray(key, [&] {
      for (const std::vector<std::string> &row : table)
        out.value(json::Array(llvm::map_range(row, jsonText)));
    });
  };
  if (comparison.verdict != Comparison::Refuted)
    return;
  writeTable("quads", comparison.quads);
  if (!comparison.isOfUpdates)
    out.attributeObject("tables", [&] {
      writeStrings(out, "columns", comparison.columns);
      writeTable("left", comparison.leftRows);
      writeTable("right", comparison.rightRows);
    });
}

static void writeFields(json::OStream &out, const Explanation::Measures &measures) {
  out.attribute("treewidth", measures.treewidth);
  out.attribute("treewidthIsExact", measures.isExact);
  out.attribute("acyclic", measures.isAcyclic);
}

static void writeFields(json::OStream &out, const Explanation::Node &node) {
  writeFields(out, node.measures);
  out.attribute("special", node.special);
  writeStrings(out, "patterns", node.patterns);
  writeStrings(out, "filters", node.filters);
  writeStrings(out, "newVariables", node.newVariables);
  writeObjects(out, "children", node.children,
               [&](const Explanation::Node &child) { writeFields(out, child); });
}

static void writeFields(json::OStream &out, const Explanation::Estimate &estimate,
                        const LineIndex &lines) {
  if (!estimate.engine.empty())
    out.attribute("engine", estimate.engine);
  out.attribute("milliseconds", inHundredths(estimate.milliseconds));
  writeObjects(out, "steps", estimate.steps, [&](const Explanation::Step &step) {
    out.attribute("step", jsonText(step.text));
    out.attribute("depth", step.depth);
    out.attribute("rows", inHundredths(step.rows));
    out.attribute("share", inHundredths(step.share));
    if (!step.place.empty())
      writeSpan(out, step.place, lines);
  });
  if (estimate.slowStep) {
    out.attribute("slowStep", *estimate.slowStep);
    out.attribute("cause", estimate.cause);
  }
}

void writeFields(json::OStream &out, const Explanations &explanations, StringRef text) {
  LineIndex lines(text);
  out.attribute("fragment", explanations.fragment);
  writeObjects(out, "operations", explanations.operations, [&](const Explanation &explanation) {
    out.attribute("fragment", explanation.fragment);
    if (const std::optional<Explanation::Reason> &reason = explanation.reason)
      out.attributeObject("reason", [&] {
        out.attribute("variable", jsonText(reason->variable));
        out.attribute("description", reason->description);
        out.attributeObject("introduced", [&] { writeSpan(out, reason->introduced, lines); });
        out.attributeObject("used", [&] { writeSpan(out, reason->used, lines); });
      });
    if (!explanation.pitfalls.empty())
      writeObjects(out, "pitfalls", explanation.pitfalls, [&](const Explanation::Pitfall &pitfall) {
        out.attribute("name", pitfall.name);
        out.attribute("description", pitfall.description);
        writeSpan(out, pitfall.place, lines);
      });
    if (explanation.estimate)
      out.attributeObject("estimate", [&] { writeFields(out, *explanation.estimate, lines); });
    writeStrings(out, "leaves", explanation.leaves);
    writeStrings(out, "alwaysBound", explanation.certain);
    writeStrings(out, "sometimesBound", explanation.possible);
    if (!explanation.trees.empty()) {
      writeFields(out, explanation.measures);
      out.attribute("interfaceWidth", explanation.interfaceWidth);
    }
    if (!explanation.complexity.empty())
      out.attribute("complexity", explanation.complexity);
    if (!explanation.complexityAtThisWidth.empty())
      out.attribute("complexityAtThisWidth", explanation.complexityAtThisWidth);
    out.attribute("algebra", jsonText(explanation.algebra));
    writeObjects(out, "trees", explanation.trees,
                 [&](const Explanation::Node &tree) { writeFields(out, tree); });
  });
}

} // namespace sparql_tidy
