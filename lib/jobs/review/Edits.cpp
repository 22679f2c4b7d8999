#include "jobs/review/Edits.h"

#include "jobs/compare/SameTree.h"
#include "jobs/review/ClauseChanges.h"
#include "jobs/review/Renaming.h"
#include "jobs/review/TextEdits.h"
#include "support/Text.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/StringSet.h>

namespace sparql_tidy {

/// The first few, and how many more there are.
static std::string someOf(ArrayRef<std::string> items, size_t most) {
  std::vector<std::string> shown;
  for (const std::string &item : items.take_front(most))
    shown.push_back(excerptOf(item));
  if (items.size() > most)
    shown.push_back(std::to_string(items.size() - most) + " more");
  return listed(shown);
}

/// " in OPTIONAL in a subquery", or nothing.
static std::string inScopes(ArrayRef<Clause::Scope> scopes) {
  constexpr size_t MostScopes = 2;
  SmallVector<StringRef, MostScopes> innermost;
  for (const Clause::Scope &scope : llvm::reverse(scopes))
    if (innermost.size() < MostScopes && !scope.shown.empty() &&
        !llvm::is_contained(innermost, scope.shown))
      innermost.push_back(scope.shown);
  std::string text;
  for (StringRef scope : innermost)
    text += " in " + excerptOf(scope);
  return text;
}

/// What follows "is now" for a clause that has moved.
static std::string describeMove(ArrayRef<Clause::Scope> from, ArrayRef<Clause::Scope> to,
                                Clause::Sort sort) {
  while (!from.empty() && !to.empty() && from.front().key == to.front().key) {
    from = from.drop_front();
    to = to.drop_front();
  }
  while (!from.empty() && !to.empty() && from.back().key == to.back().key) {
    from = from.drop_back();
    to = to.drop_back();
  }
  auto isOptional = [&](ArrayRef<Clause::Scope> scopes) {
    return sort == Clause::Triple && scopes.size() == 1 && scopes[0].key == "OPTIONAL";
  };
  if (from.empty())
    return isOptional(to) ? "now optional" : "now" + inScopes(to);
  if (to.empty())
    return "no longer" + inScopes(from);
  return "now" + inScopes(to) + ", not" + inScopes(from);
}

static std::string nounFor(const Clause &clause) {
  switch (clause.sort) {
  case Clause::Operation: return "the operation ";
  case Clause::Column: return "the column ";
  case Clause::Described: return "the described resource ";
  case Clause::Constructed: return "the constructed triple ";
  case Clause::Inserted: return "the inserted triple ";
  case Clause::Deleted: return "the deleted triple ";
  case Clause::Triple: return "the pattern ";
  case Clause::Filter: return "the filter ";
  case Clause::Hole: return "the hole ";
  default: return "";
  }
}

static std::string describeChange(const ClauseChange &change) {
  const Clause &clause = change.clause();
  std::string place = inScopes(clause.scopes);
  if (clause.sort == Clause::Form && change.before && change.after)
    return "the query is now " + change.after->shown + ", not " + change.before->shown;
  if (change.before && change.after)
    return nounFor(clause) + isNow(change.before->shown, change.after->shown) + place;
  for (auto [sort, verb] : {std::pair(Clause::Inserted, "inserts "),
                            {Clause::Deleted, "deletes "},
                            {Clause::Constructed, "constructs "},
                            {Clause::Described, "describes "}})
    if (clause.sort == sort)
      return (change.after ? "now " : "no longer ") + (verb + excerptOf(clause.shown)) + place;
  return nounFor(clause) + excerptOf(clause.shown) + (change.after ? " is added" : " is dropped") +
         place;
}

static std::vector<std::string> prefixesLostToHoles(const Outline &before, const Outline &after) {
  std::vector<std::string> lines;
  for (const std::string &name : before.prefixesForHoles)
    if (after.hasLoneHoles && !after.prefixesForHoles.contains(name) &&
        !after.namespaces.contains(name))
      lines.push_back("the prefix " + excerptOf(name) +
                      ": is no longer declared, and a hole may need it");
  return lines;
}

namespace {

class EditWriter {
public:
  /// `before` has been renamed.
  EditWriter(const Outline &before, const Outline &after, const VariableRenaming &renaming)
      : before_(before), after_(after), renaming_(renaming),
        changes_(changesBetween(before.clauses, after.clauses)) {}

  /// Lines of one kind are together, so that each kind can get its share of a short list.
  std::vector<std::vector<std::string>> run() {
    tellAliases();
    tellRenaming();
    tellColumnOrder();
    tellPrefixes();
    for (ArrayRef<ClauseChange> rest = changes_; !rest.empty();) {
      Clause::Sort sort = rest.front().clause().sort;
      ArrayRef<ClauseChange> some =
          rest.take_while([&](const ClauseChange &change) { return change.clause().sort == sort; });
      rest = rest.drop_front(some.size());
      if (sort == Clause::Row) {
        tellRows(some);
        continue;
      }
      tellMoves(some);
      tellOthers(some);
    }
    tellRegroupings();
    llvm::erase_if(groups_, [](const auto &group) { return group.empty(); });
    return std::move(groups_);
  }

private:
  /// `?a` that becomes `(?a AS ?b)` is the same column under another name, and so is the reverse.
  void tellAliases() {
    constexpr size_t MostColumns = 200;
    std::vector<std::string> &lines = groups_.emplace_back();
    std::vector<ClauseChange *> dropped, added;
    for (ClauseChange &change : changes_)
      if (change.clause().sort == Clause::Column && change.clause().scopes.empty() &&
          (!change.before || !change.after) && dropped.size() + added.size() < MostColumns)
        (change.before ? dropped : added).push_back(&change);
    auto valueOf = [](const Clause &column) {
      ArrayRef<std::string> key = column.key;
      return key.size() > 4 && key[key.size() - 3] == "AS" ? key.drop_front().drop_back(3) : key;
    };
    for (ClauseChange *old : dropped)
      for (ClauseChange *now : added)
        if (old->before && now->after && valueOf(*old->before) == valueOf(*now->after)) {
          lines.push_back("the column " + excerptOf(old->before->name) + " is renamed to " +
                          excerptOf(now->after->name));
          old->before = now->after = nullptr;
        }
    llvm::erase_if(changes_, [](const ClauseChange &each) { return !each.before && !each.after; });
  }

  void tellRenaming() {
    std::vector<std::string> &lines = groups_.emplace_back();
    llvm::StringSet<> oldColumns, newColumns;
    oldColumns.insert(before_.header.begin(), before_.header.end());
    newColumns.insert(after_.header.begin(), after_.header.end());
    for (const auto &[from, to] : renaming_)
      lines.push_back(
          (oldColumns.contains(from) && newColumns.contains(to) ? "the column " : "the variable ") +
          excerptOf(from) + " is renamed to " + excerptOf(to));
  }

  void tellColumnOrder() {
    if (before_.selectsAll && after_.selectsAll)
      return;
    std::vector<std::string> old = before_.header, now = after_.header;
    for (std::string &name : old)
      if (auto found = renaming_.find(name); found != renaming_.end())
        name = found->second;
    auto keepShared = [](std::vector<std::string> &names, ArrayRef<std::string> others) {
      llvm::StringSet<> shared;
      shared.insert(others.begin(), others.end());
      llvm::erase_if(names, [&](StringRef name) { return !shared.erase(name); });
    };
    keepShared(old, now);
    keepShared(now, old);
    if (old != now)
      groups_.push_back({"the columns are reordered: " +
                         isNow(llvm::join(before_.header, " "), llvm::join(after_.header, " "))});
  }

  void tellPrefixes() {
    std::vector<std::string> &lines = groups_.emplace_back(prefixesLostToHoles(before_, after_));
    for (const auto &[name, old] : before_.namespaces) {
      auto found = after_.namespaces.find(name);
      if (found == after_.namespaces.end() || found->second == old)
        continue;
      std::string start = "the prefix " + excerptOf(name) + ": is ";
      if (found->second.empty())
        lines.push_back(start + "no longer declared");
      else if (old.empty())
        lines.push_back(start + "now declared, as <" + excerptOf(found->second) + ">");
      else
        lines.push_back(start + "now <" + excerptOf(found->second) + ">, not <" + excerptOf(old) +
                        ">");
    }
  }

  void tellRegroupings() {
    std::vector<std::string> &lines = groups_.emplace_back();
    for (auto [first, second, areTogether] : regroupingsBetween(before_.clauses, after_.clauses)) {
      StringRef block = "operation";
      for (const Clause::Scope &scope : first->scopes)
        if (llvm::is_contained({"OPTIONAL", "MINUS", "EXISTS", "NOT EXISTS"}, StringRef(scope.key)))
          block = scope.key;
      lines.push_back(excerptOf(first->shown) + " and " + excerptOf(second->shown) + " are " +
                      (areTogether ? "now" : "no longer") + " in the same " + block.str());
    }
  }

  /// Clauses that moved together share a line.
  void tellMoves(ArrayRef<ClauseChange> changes) {
    constexpr size_t MostClauses = 3;
    TextsByLabel moved;
    for (const ClauseChange &change : changes) {
      if (!change.isMove)
        continue;
      const Clause &clause = change.clause();
      std::string move = describeMove(change.before->scopes, clause.scopes, clause.sort);
      if (move == "no longer in OPTIONAL" && clause.sort == Clause::Triple &&
          !StringRef(scopeKeyOf(clause)).contains("OPTIONAL"))
        move = "now required";
      moved[move].push_back((clause.sort == Clause::Triple ? "" : nounFor(clause)) + clause.shown);
    }
    std::vector<std::string> &lines = groups_.emplace_back();
    for (const auto &[move, clauses] : moved)
      lines.push_back(someOf(clauses, MostClauses) + (clauses.size() > 1 ? " are " : " is ") +
                      move);
  }

  void tellOthers(ArrayRef<ClauseChange> changes) {
    std::vector<std::string> edited, dropped, added;
    for (const ClauseChange &change : changes) {
      const Clause &clause = change.clause();
      if (clause.sort == Clause::Values && !change.isMove)
        toldValues_.insert(scopeKeyOf(clause) + clause.name);
      if (change.isMove || (clause.sort == Clause::Hole && isQuoted(clause.shown)))
        continue;
      (!change.after ? dropped : (change.before ? edited : added))
          .push_back(describeChange(change));
    }
    groups_.insert(groups_.end(), {edited, dropped, added});
  }

  /// Whether one of the first lines of some kind shows the hole.
  bool isQuoted(StringRef hole) const {
    constexpr size_t MostLines = 50;
    return llvm::any_of(groups_, [&](ArrayRef<std::string> lines) {
      return llvm::any_of(lines.take_front(MostLines),
                          [&](StringRef line) { return line.contains(hole); });
    });
  }

  void tellRows(ArrayRef<ClauseChange> changes) {
    constexpr size_t MostRows = 5;
    TextsByLabel rows;
    for (const ClauseChange &change : changes) {
      const Clause &row = change.clause();
      if (!change.isMove && !toldValues_.contains(scopeKeyOf(row) + row.name))
        rows["VALUES " + excerptOf(row.name) + inScopes(row.scopes) +
             (change.after ? " gains " : " loses ")]
            .push_back(row.shown);
    }
    std::vector<std::string> &lines = groups_.emplace_back();
    for (const auto &[start, shown] : rows)
      lines.push_back(start + someOf(shown, MostRows));
  }

  using TextsByLabel =
      llvm::MapVector<std::string, std::vector<std::string>, std::map<std::string, unsigned>>;

  const Outline &before_, &after_;
  const VariableRenaming &renaming_;
  std::vector<ClauseChange> changes_;
  /// Those that were added or dropped whole, so that their rows need no line.
  llvm::StringSet<> toldValues_;
  std::vector<std::vector<std::string>> groups_;
};

} // namespace

static void mergeRepeatedLines(std::vector<std::string> &lines) {
  llvm::StringMap<size_t> counts;
  llvm::erase_if(lines, [&](StringRef line) { return ++counts[line] > 1; });
  for (std::string &line : lines)
    if (size_t count = counts[line]; count > 1)
      line += " (" + counted(count, "time") + ")";
}

/// The first lines of each group, and a count of the rest.
static std::vector<std::string> shortListOf(std::vector<std::vector<std::string>> groups) {
  constexpr size_t MostLines = 20;
  llvm::for_each(groups, mergeRepeatedLines);
  auto linesWith = [&](size_t share) {
    size_t count = 0;
    for (const auto &group : groups)
      count += std::min(group.size(), share);
    return count;
  };
  size_t share = MostLines;
  while (share > 1 && linesWith(share) > MostLines)
    --share;
  std::vector<std::string> lines;
  for (ArrayRef<std::string> group : groups)
    llvm::append_range(lines, group.take_front(std::min(share, MostLines - lines.size())));
  if (size_t rest = linesWith(SIZE_MAX) - lines.size())
    lines.push_back("and " + std::to_string(rest) + " more");
  return lines;
}

static bool haveOtherHeaders(const Outline &before, const Outline &after) {
  std::vector<std::string> old = before.header, now = after.header;
  if (before.selectsAll && after.selectsAll) {
    llvm::sort(old);
    llvm::sort(now);
  }
  return old != now;
}

static bool haveOtherInnerOrders(const Outline &before, const Outline &after) {
  auto ordersOf = [](const Outline &outline) {
    std::vector<Clause::Key> orders;
    llvm::append_range(orders, llvm::make_second_range(outline.subqueries));
    return orders;
  };
  auto orderedOf = [](const Outline &outline) {
    auto ordered = outline.subqueries;
    llvm::erase_if(ordered, [](const auto &subquery) { return subquery.second.empty(); });
    llvm::sort(ordered);
    return ordered;
  };
  // A subquery is known again by its place among the others, or else by its columns.
  return ordersOf(before) != ordersOf(after) && orderedOf(before) != orderedOf(after);
}

/// What moved, if the clauses are the same: the first of them that comes earlier than it did.
static std::string describeReordering(const Outline &before, const Outline &after) {
  for (const auto &[old, now] : llvm::zip(before.clauses, after.clauses))
    if (old.sort != now.sort || old.key != now.key)
      return "the order changes: " + excerptOf(now.shown) + " now comes before " +
             excerptOf(old.shown);
  return "";
}

Edits editsBetween(StringRef before, const Settings &ofBefore, StringRef after,
                   const Settings &ofAfter) {
  Likeness likeness = likenessOf(before, ofBefore, after, ofAfter);
  if (likeness == Likeness::SameTokens)
    return {};
  Outline old = outlineOf(before, ofBefore), now = outlineOf(after, ofAfter);
  if (likeness != Likeness::None)
    return {prefixesLostToHoles(old, now)};
  VariableRenaming renaming = findRenaming(old, now);
  applyRenaming(renaming, old);
  Edits edits{shortListOf(EditWriter(old, now, renaming).run()), haveOtherHeaders(old, now),
              haveOtherInnerOrders(old, now)};
  bool parse = old.parses && now.parses;
  if (parse && edits.changesInnerOrder && edits.lines.empty())
    edits.lines = {"ORDER BY now belongs to another subquery"};
  if (parse && !edits.lines.empty())
    return edits;

  constexpr size_t FewEdits = 4;
  bool isAllRead = parse && !old.hasUnreadText && !now.hasUnreadText;
  std::vector<std::string> ofTokens = tokenEdits(before, ofBefore, after, ofAfter);
  if (std::string reordering = isAllRead ? describeReordering(old, now) : ""; !reordering.empty())
    edits.lines = {reordering};
  else if (isAllRead && ofTokens.size() > FewEdits)
    edits.lines = {"the same clauses are grouped or spelt in another way"};
  // After a syntax error, clauses may seem to be gone that were only not read.
  else if (edits.lines.empty() || (!ofTokens.empty() && ofTokens.size() <= FewEdits))
    edits.lines = shortListOf({ofTokens});
  if (edits.lines.empty())
    edits.lines = {before == after ? "the text is the same, but what it is read with may differ"
                                   : "only comments or layout differ, which may count here"};
  return edits;
}

} // namespace sparql_tidy
