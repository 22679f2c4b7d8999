#include "editor/View.h"
#include "jobs/EstimatedPlan.h"
#include "summary/Summary.h"
#include "support/LineIndex.h"
#include "support/Text.h"

#include <llvm/ADT/MapVector.h>

namespace sparql_tidy {

std::vector<InlayHint> Editor::estimatedRows(Span range) const {
  std::vector<InlayHint> hints;
  if (!summary::ifCounted(settings_.summary.get()))
    return hints;
  for (const EmbeddedQuery &source : queries_) {
    if (!source.toFile(Span{0, static_cast<uint32_t>(source.text.size())}).touches(range))
      continue;
    View view(source, settings_);
    if (!view.query.isValid() || (view.reading() && view.reading()->hidesStructure()))
      continue;
    LineIndex lines(source.text);
    // One hint a line is enough: that of the step that runs last.
    llvm::MapVector<uint32_t, InlayHint> byLine;
    for (const Operation &operation : view.query.operations)
      if (auto estimate = operation.root ? estimatePlan(operation, view.job) : std::nullopt)
        for (const Explanation::Step &step : estimate->steps) {
          uint32_t line = lines.lineOf(step.place.end);
          if (step.place.empty() || lines.lineOf(step.place.begin) != line)
            continue;
          const syntax::Token *last = llvm::partition_point(
              ArrayRef(view.tree.tokens).drop_back(),
              [&](const syntax::Token &token) { return token.span.end <= lines.line(line).end; });
          std::string rows = roundFigure(step.rows);
          byLine[line] = {source.toFile(std::prev(last)->span).end,
                          "≈ " + rows + (rows == "1" ? " row" : " rows"), step.text};
        }
    for (InlayHint &hint : llvm::make_second_range(byLine))
      if (range.touches({hint.offset, hint.offset}))
        hints.push_back(std::move(hint));
  }
  llvm::stable_sort(hints,
                    [](const InlayHint &a, const InlayHint &b) { return a.offset < b.offset; });
  return hints;
}

} // namespace sparql_tidy
