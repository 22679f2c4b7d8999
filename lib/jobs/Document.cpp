#include "jobs/Document.h"

#include "jobs/Check.h"
#include "jobs/Format.h"
#include "jobs/ShaclFindings.h"
#include "lint/Linter.h"

namespace sparql_tidy {

Settings settingsFor(const EmbeddedQuery &query, const Settings &ofFile) {
  Settings own = ofFile;
  llvm::append_range(own.prefixes, query.prefixes);
  llvm::append_range(own.given, query.given);
  own.isInProgram = query.isInProgram;
  own.interpolations = query.holes;
  return own;
}

std::vector<EmbeddedQuery> queriesIn(StringRef text, const DocumentKind *kind,
                                     const Settings &settings) {
  if (kind->isProgram && !settings.sourceCode)
    return {};
  return kind->findQueries(text);
}

Diagnostics checkDocument(StringRef text, const DocumentKind *kind, const Settings &settings,
                          Coverage *coverage) {
  if (kind == plainQuery())
    return check(text, settings, coverage);
  Diagnostics all;
  for (const EmbeddedQuery &query : queriesIn(text, kind, settings)) {
    Diagnostics found = check(query.text, settingsFor(query, settings), coverage);
    if (query.shacl)
      addShaclFindings(query, settings, found);
    for (Diagnostic &finding : found) {
      finding.span = query.toFile(finding.span);
      assert(finding.span.end <= text.size() && "each byte of a query has its offset in the file");
      for (Note &note : finding.notes)
        note.span = query.toFile(note.span);
      if (finding.fix && !llvm::all_of(finding.fix->edits,
                                       [&](const TextEdit &edit) { return query.canTake(edit); }))
        finding.fix.reset();
      if (finding.fix) {
        // The program may do more to the text, or bind its variables.
        finding.fix->safe &= !query.isInProgram;
        for (TextEdit &edit : finding.fix->edits)
          edit = query.toFile(edit);
      }
      all.push_back(std::move(finding));
    }
  }
  lint::mergeRepeats(all);
  return all;
}

Expected<std::string> formatDocument(StringRef text, const DocumentKind *kind,
                                     const Settings &settings, const FormatOptions &options) {
  if (kind == plainQuery())
    return format(text, settings, options);
  std::vector<TextEdit> edits;
  if (!kind->isFormatted)
    return text.str();
  for (const EmbeddedQuery &query : kind->findQueries(text))
    if (std::optional<std::string> tidy =
            llvm::expectedToStdOptional(format(query.text, settings, options));
        tidy && *tidy != query.text && query.takesLineBreaks)
      edits.push_back(query.toFile(TextEdit{{0, static_cast<uint32_t>(query.text.size())}, *tidy}));
  return applyEdits(text, std::move(edits));
}

} // namespace sparql_tidy
