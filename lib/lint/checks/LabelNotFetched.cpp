#include "lint/Clauses.h"
#include "lint/LabelServices.h"
#include "support/Text.h"

namespace sparql_tidy::lint {

namespace {

/// The property that the service looks up for each of `LabelSuffixes`.
struct LabelProperty {
  StringRef prefix, space, name;
};
constexpr LabelProperty LabelProperties[] = {
    {"skos", "http://www.w3.org/2004/02/skos/core#", "altLabel"},
    {"rdfs", "http://www.w3.org/2000/01/rdf-schema#", "label"},
    {"schema", "http://schema.org/", "description"}};

/// One query or subquery that calls the label service, without the subqueries inside it.
class LabelledSelect {
public:
  LabelledSelect(const Site &select, Linter &linter)
      : linter_(linter), select_(select), selection_(*select.pattern->selection) {}

  void check() {
    findBinders();
    if (!service_)
      return;
    findReads();
    if (!missing_.empty())
      report();
  }

private:
  void findBinders() {
    bound_ = linter_.operation.given;
    for (const Site &site : linter_.sites) {
      const Pattern *pattern = site.pattern;
      if (enclosingSelect(site) != &select_)
        continue;
      if (isLabelService(pattern) && !site.inService) {
        if (!service_ || !isAutomatic(service_))
          service_ = pattern;
      } else if (pattern->selection || pattern->children.empty()) {
        bound_ |= pattern->possible;
      } else if (pattern->term && pattern->term->isVariable()) {
        bound_.insert(pattern->term);
      }
    }
    if (selection_.values)
      bound_ |= selection_.values->possible;
    for (ArrayRef<Assignment> list : {selection_.columns, selection_.keys})
      for (const Assignment &item : list)
        if (item.variable && item.expression && item.expression->term != item.variable)
          aliases_.insert(item.variable);
  }

  void findReads() {
    VarSet automatic;
    for (const Assignment &column : selection_.columns) {
      if (column.expression || !column.syntax)
        continue;
      if (isAutomatic(service_))
        automatic.insert(column.variable);
      else
        noteRead(column.variable, column.syntax->span);
    }
    // The service fills in the columns too late for the expressions of its own WHERE clause.
    for (const Site &site : linter_.sites)
      if (!site.inService && enclosingSelect(site) == &select_ && !isIdleBind(site.pattern))
        for (const Expr *condition : site.pattern->conditions)
          noteReadsIn(condition, aliases_);
    for (const Assignment &column : selection_.columns)
      if (column.expression)
        noteReadsIn(column.expression, automatic | aliases_);
    for (const Expr *condition : selection_.having)
      noteReadsIn(condition, automatic | aliases_);
    for (const OrderKey &key : selection_.order) {
      if (&key == selection_.order.begin() + 1 && missing_.empty())
        onlyBreaksTies_ = true;
      // Fetching a label does not help if it is not grouped by; another check says that.
      if (!selection_.grouped || ungroupedReads(key.expression, select_.pattern).empty())
        noteReadsIn(key.expression, automatic | aliases_);
    }
  }

  bool isIdleBind(const Pattern *pattern) const {
    return pattern->kind == Pattern::Extend && !selection_.star &&
           linter_.mentions(pattern->term) == 1;
  }

  void noteReadsIn(const Expr *expression, const VarSet &available) {
    walk(expression, [&](const Expr *part) {
      if (part->kind == Expr::Variable && !available.contains(part->term))
        noteRead(part->term, part->span());
    });
  }

  void noteRead(Term variable, Span place) {
    if (!tripleFor(variable).empty() && !llvm::is_contained(missing_, variable)) {
      missing_.push_back(variable);
      places_.push_back(place);
    }
  }

  /// "?x rdfs:label ?xLabel", or nothing if `label` is not for the service to bind.
  std::string tripleFor(Term label) const {
    if (!linter_.operation.labels.contains(label) || bound_.contains(label))
      return "";
    for (auto [suffix, property] : llvm::zip_equal(LabelSuffixes, LabelProperties)) {
      StringRef stem = label->text;
      if (!stem.consume_back(suffix))
        continue;
      if (stem.empty() || !bound_.contains(linter_.terms.variable(stem)))
        return "";
      std::string verb = namespaceInForce(property.prefix, linter_) == property.space
                             ? (property.prefix + ":" + property.name).str()
                             : ("<" + property.space + property.name + ">").str();
      return ("?" + stem + " " + verb + " ?" + label->text).str();
    }
    return "";
  }

  void report() {
    std::vector<std::string> names;
    for (Term label : missing_)
      names.push_back(Linter::name(label));
    std::string subject = listed(names) + (names.size() == 1 ? " has" : " have");
    Diagnostic &finding = linter_.report(
        places_[0],
        subject + (isAutomatic(service_)
                       ? " no value here: the label service fills in only plain columns of the "
                         "SELECT clause, unless it is told what to fetch"
                       : " no value: once the label service lists some labels, it fetches no "
                         "others"));
    for (auto [name, place] : llvm::drop_begin(llvm::zip(names, places_)))
      finding.note(place, name + " is read here");
    finding.advise("inside the service, list each label that the query needs, as in " +
                   tripleFor(missing_[0]));
    finding.fix = listLabels();
    if (onlyBreaksTies_)
      finding.severity = std::min(finding.severity, Severity::Info);
  }

  std::optional<Fix> listLabels() const {
    // With one label listed, the columns that were automatic have to be listed too.
    SmallVector<Term> labels;
    if (isAutomatic(service_))
      for (const Assignment &column : selection_.columns)
        if (!column.expression && !tripleFor(column.variable).empty() &&
            !llvm::is_contained(missing_, column.variable))
          labels.push_back(column.variable);
    llvm::append_range(labels, missing_);

    const syntax::Tree &tree = linter_.tree;
    const syntax::Node *group = service_->syntax->child(syntax::Kind::Group);
    if (group->children.empty())
      return std::nullopt;
    uint32_t closingBrace = group->endToken - 1;
    bool endsWithDot = tree.tokens[closingBrace - 1].kind == syntax::Tok::Dot;
    uint32_t end = tree.tokens[closingBrace - 1].span.end;
    StringRef dot = endsWithDot && tree.gapBefore(closingBrace - 1).empty() ? "." : " .";

    // One triple a line if the author has it so; a comment stays with the line that it ends.
    StringRef gap = tree.gapBefore(group->children.back()->firstToken).in(tree.text);
    StringRef tail = tree.gapBefore(closingBrace).in(tree.text);
    std::string separator = " ";
    uint32_t place = end;
    if (gap.contains('\n') && tail.contains('\n')) {
      separator = (tail.contains('\r') ? "\r" : "") + gap.substr(gap.rfind('\n')).str();
      place += tail.find_first_of("\r\n");
    }
    Fix fix{"list the labels in the service", {}};
    std::string added;
    for (Term label : labels)
      added += separator + tripleFor(label) + dot.str();
    if (!endsWithDot && place == end)
      added.insert(0, dot.str());
    else if (!endsWithDot)
      fix.edits.push_back({{end, end}, dot.str()});
    fix.edits.push_back({{place, place}, added});
    return fix;
  }

  Linter &linter_;
  const Site &select_;
  const Selection &selection_;
  /// An automatic call if there is one, or else the last.
  const Pattern *service_ = nullptr;
  /// By the WHERE clause, with the labels that a call lists; and by AS after it.
  VarSet bound_, aliases_;
  /// The labels that are read and not fetched, and the first read of each.
  SmallVector<Term, 4> missing_;
  SmallVector<Span, 4> places_;
  /// Nothing reads them but the later keys of ORDER BY.
  bool onlyBreaksTies_ = false;
};

} // namespace

void checkLabelNotFetched(Linter &linter) {
  if (linter.operation.labels.empty() || linter.hasHole(syntax::HoleRole::Pattern) ||
      linter.hasHole(syntax::HoleRole::Columns))
    return;
  for (const Site &site : linter.sites)
    if (site.pattern->selection && site.pattern->traits.barrier && site.pattern->syntax &&
        site.pattern->syntax->kind == syntax::Kind::Select)
      LabelledSelect(site, linter).check();
}

} // namespace sparql_tidy::lint
