#include "analysis/Occurrences.h"
#include "lint/Linter.h"
#include "support/Text.h"

namespace sparql_tidy::lint {

static bool isInTemplate(const UnseenRead &read, const Operation &operation) {
  return read.role == UnseenRead::Column && !read.reader->parent &&
         operation.form != Operation::Select && operation.form != Operation::Describe;
}

static StringRef consequence(const UnseenRead &read, const Linter &linter) {
  const Operation &operation = linter.operation;
  if (leavesNoAnswers(read))
    return linter.withoutAnswers();
  if (isInTemplate(read, operation))
    return "each triple of the template that has it is left out";
  if (read.role == UnseenRead::Column && !read.reader->parent &&
      operation.form == Operation::Describe)
    return "nothing is described for it";
  auto isPlainColumn = [&](const Assignment &column) { return column.variable == read.variable; };
  if (read.role == UnseenRead::Column &&
      llvm::none_of(read.reader->pattern->selection->columns, isPlainColumn))
    return "this expression never sees a value";
  static constexpr StringRef Consequences[] = {
      "this test never sees a value", "this expression never sees a value",
      "this column has no values", "it does nothing to the groups", "it does nothing to the order"};
  return Consequences[read.role];
}

static Diagnostic &reportUnbound(Linter &linter, StringRef name, Span place, const VarSet &inScope,
                                 const Twine &message) {
  std::vector<StringRef> candidates;
  for (Term variable : (inScope - linter.operation.labels).in(linter.terms))
    candidates.push_back(variable->text);
  constexpr size_t ShortestToCorrect = 3;
  StringRef meant = name.size() < ShortestToCorrect ? "" : closestSpelling(name, candidates);
  Diagnostic &finding =
      linter.report(place, message + (meant.empty() ? "" : "; did you mean ?" + meant.str() + "?"));
  if (!meant.empty())
    finding.fix = textFix(
        "write ?" + meant,
        {{place.begin + 1, place.begin + 1 + static_cast<uint32_t>(name.size())}, meant.str()},
        Safety::Unsafe);
  return finding;
}

/// The label service binds ?xLabel only if there is an ?x.
static void checkLabels(Linter &linter) {
  const Pattern *root = linter.operation.root;
  for (const Assignment &column : root->selection->columns) {
    StringRef stem = column.variable->text;
    if (!column.syntax || column.expression || !linter.operation.labels.contains(column.variable) ||
        llvm::none_of(LabelSuffixes, [&](StringRef suffix) { return stem.consume_back(suffix); }))
      continue;
    Term subject = linter.terms.variable(stem);
    auto binds = [&](const Site &site) {
      const Pattern *pattern = site.pattern;
      if (pattern->term == column.variable || pattern->term == subject)
        return true;
      return pattern->children.empty() &&
             (pattern->possible.contains(column.variable) || pattern->possible.contains(subject));
    };
    // Once as a column, and perhaps once more in GROUP BY.
    unsigned mentionsThatBindNothing = root->selection->grouped ? 2 : 1;
    if (linter.mentions(subject) == 0 && linter.operation.fromHoles.empty() &&
        llvm::none_of(linter.sites, binds) &&
        linter.mentions(column.variable) <= mentionsThatBindNothing)
      reportUnbound(linter, stem, column.syntax->span, root->child()->possible,
                    "nothing binds ?" + stem + ", so the label service has nothing to put in " +
                        Linter::name(column.variable));
  }
}

static bool isNamedByHole(Term variable, const Linter &linter) {
  const syntax::Reading &reading = *linter.options.reading;
  return llvm::any_of(reading.holes, [&](const syntax::Hole &hole) {
    return llvm::any_of(llvm::drop_begin(llvm::split(hole.span.in(reading.source), '?')),
                        [&](StringRef part) {
                          StringRef name = part.take_while(syntax::isWordCharacter);
                          return !name.empty() && variable->text.starts_with(name);
                        });
  });
}

/// A column that the text names nowhere else is a slip, or is left to a hole.
static void checkColumnsOfTemplate(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Selection *selection = site.pattern->selection;
    // A pattern that is all holes has to bind the columns.
    if (!selection || site.pattern->child()->certain.empty())
      continue;
    for (const Assignment &column : selection->columns) {
      if (!column.syntax || column.expression || linter.mentions(column.variable) > 1 ||
          !linter.operation.fromHoles.contains(column.variable) ||
          isNamedByHole(column.variable, linter))
        continue;
      reportUnbound(linter, column.variable->text, column.syntax->span,
                    site.pattern->child()->certain,
                    "nothing binds " + Linter::name(column.variable) + ", unless a hole does")
          .severity = Severity::Info;
    }
  }
}

static bool isNegated(const Pattern *pattern, const Linter &linter) {
  const syntax::Node *exists =
      pattern->syntax ? pattern->syntax->enclosing(syntax::Kind::Exists) : nullptr;
  return !exists || exists->marked ||
         linter.tree.tokens[exists->firstToken - 1].kind == syntax::Tok::Bang;
}

/// Many unbound variables in the template of a CONSTRUCT are seldom as many slips: the template was
/// copied whole. They make one finding, and are added to `reported`.
static void checkCopiedTemplate(Linter &linter, VarSet &reported) {
  constexpr size_t Many = 3;
  if (linter.operation.form != Operation::Construct)
    return;
  SmallVector<const UnseenRead *> reads;
  std::vector<StringRef> bound;
  for (Term variable : linter.operation.root->child()->possible.in(linter.terms))
    if (!linter.operation.root->possible.contains(variable))
      bound.push_back(variable->text);
  for (const UnseenRead &read : linter.unseen())
    if (read.cause == UnseenRead::NeverBound && isInTemplate(read, linter.operation) &&
        closestSpelling(read.variable->text, bound).empty())
      reads.push_back(&read);
  if (reads.size() < Many)
    return;
  std::vector<std::string> names;
  for (const UnseenRead *read : reads) {
    names.push_back(Linter::name(read->variable));
    reported.insert(read->variable);
  }
  Diagnostic &finding = linter.report(
      reads[0]->place, "nothing binds " + listed(names, "or") +
                           ", so the triples of the template that have them are left out");
  finding.severity = std::min(finding.severity, Severity::Info);
}

/// If the read is a column by itself, the columns beside it: nobody means to select one twice.
static VarSet otherColumns(const UnseenRead &read, const Operation &operation) {
  VarSet columns;
  if (read.role != UnseenRead::Column || isInTemplate(read, operation))
    return columns;
  for (const Assignment &column : read.reader->pattern->selection->columns)
    if (!column.expression)
      columns.insert(column.variable);
  return columns.contains(read.variable) ? columns : VarSet();
}

void checkNeverBound(Linter &linter) {
  VarSet reported;
  checkCopiedTemplate(linter, reported);
  for (const UnseenRead &read : linter.unseen()) {
    if (read.cause > UnseenRead::OnlyTested || (read.binder && read.role <= UnseenRead::Bind) ||
        reported.contains(read.variable))
      continue;
    reported.insert(read.variable);
    // A report of what is missing often has an empty column for it.
    if (read.binder && read.role == UnseenRead::Column && isNegated(read.binder, linter))
      continue;
    StringRef name = read.variable->text;
    // Such a name asks for an unbound value.
    if (name.contains_insensitive("undef") || name.contains_insensitive("unbound") ||
        name.equals_insensitive("null"))
      continue;
    VarSet inScope;
    for (const Pattern *child : read.reader->pattern->children)
      inScope |= child->possible;
    if (read.role == UnseenRead::Order)
      inScope |= read.reader->pattern->possible - reported;
    StringRef stem = name;
    bool wantsLabel =
        llvm::any_of(LabelSuffixes, [&](StringRef suffix) { return stem.consume_back(suffix); }) &&
        !stem.empty() && inScope.contains(linter.terms.variable(stem));
    inScope = inScope - otherColumns(read, linter.operation);
    Diagnostic &finding =
        reportUnbound(linter, name, read.place, wantsLabel || read.binder ? VarSet() : inScope,
                      "nothing binds ?" + name + ", so " + consequence(read, linter));
    // A key that is always unbound changes no answer.
    if (read.role == UnseenRead::Key && !finding.fix)
      finding.severity = std::min(finding.severity, Severity::Info);
    // A hole may bind more than it names.
    if (linter.hasHole(syntax::HoleRole::Pattern) && !finding.fix && !wantsLabel) {
      finding.severity = std::min(finding.severity, Severity::Info);
      finding.message = "nothing binds ?" + name.str() + ", unless a hole does";
    }
    // A program's parameters are often only read, and may be bound far from the text.
    bool mayBeParameter = read.role <= UnseenRead::Bind ||
                          (read.role == UnseenRead::Column && linter.query.isUpdate());
    if (linter.options.isInProgram && mayBeParameter && !finding.fix && !read.binder) {
      finding.severity = std::min(finding.severity, Severity::Info);
      finding.message = "nothing binds ?" + name.str() + ", unless the program does";
    }
    if (read.binder)
      finding.note(read.bound, "this is inside MINUS or EXISTS, which bind nothing");
    else if (wantsLabel)
      finding.advise("add a pattern for the label of ?" + stem +
                     "; on Wikidata, SERVICE wikibase:label { ... }");
  }
  if (!linter.operation.labels.empty())
    checkLabels(linter);
  if (!linter.operation.fromHoles.empty())
    checkColumnsOfTemplate(linter);
}

} // namespace sparql_tidy::lint
