#include "jobs/review/Renaming.h"

#include "algebra/Query.h"

#include <set>

namespace sparql_tidy {

namespace {

/// The variables that only one version has.
struct OwnVariables {
  std::map<std::string, size_t> uses;
  /// From a clause with these variables masked, to those that stood there in all such clauses.
  std::map<std::pair<Clause::Sort, Clause::Key>, std::vector<std::string>> places;
};

} // namespace

static std::map<std::string, size_t> countVariables(const Outline &outline) {
  std::map<std::string, size_t> uses;
  for (const Clause &clause : outline.clauses)
    for (const std::string &token : clause.key)
      if (token.size() > 1 && token[0] == '?')
        ++uses[token];
  return uses;
}

static OwnVariables ownVariables(const Outline &outline, const Outline &other) {
  OwnVariables own{countVariables(outline), {}};
  for (const auto &[name, uses] : countVariables(other))
    own.uses.erase(name);
  for (const Clause &clause : outline.clauses) {
    // A bare column is like any other, so it is no evidence.
    if (clause.sort == Clause::Column && clause.key.size() == 1) {
      if (auto found = own.uses.find(clause.key[0]); found != own.uses.end())
        --found->second;
      continue;
    }
    Clause::Key masked = clause.key;
    std::vector<std::string> names;
    for (std::string &token : masked)
      if (own.uses.contains(token))
        names.push_back(std::exchange(token, ""));
    if (!names.empty())
      llvm::append_range(own.places[{clause.sort, masked}], names);
  }
  return own;
}

VariableRenaming findRenaming(const Outline &before, const Outline &after) {
  OwnVariables gone = ownVariables(before, after), fresh = ownVariables(after, before);
  std::map<std::pair<std::string, std::string>, size_t> votes;
  for (const auto &[place, names] : gone.places)
    if (auto found = fresh.places.find(place); found != fresh.places.end())
      for (const auto &[from, to] : llvm::zip(names, found->second))
        ++votes[{from, to}];
  // With more than half the uses of both, no variable gets two partners.
  VariableRenaming renaming;
  std::set<std::string> taken;
  for (const auto &[names, count] : votes)
    if (2 * count > std::max(gone.uses[names.first], fresh.uses[names.second])) {
      renaming.insert(names);
      taken.insert(names.second);
    }
  // The label service's variables follow the one that they are named after.
  for (const auto &[from, to] : VariableRenaming(renaming))
    for (StringRef suffix : LabelSuffixes)
      if (gone.uses.contains(from + suffix.str()) && fresh.uses.contains(to + suffix.str()) &&
          !taken.contains(to + suffix.str()))
        renaming.emplace(from + suffix.str(), to + suffix.str());
  return renaming;
}

void applyRenaming(const VariableRenaming &renaming, Outline &outline) {
  if (renaming.empty())
    return;
  auto renameToken = [&](std::string &token) {
    if (auto found = renaming.find(token); found != renaming.end())
      token = found->second;
  };
  auto renameWords = [&](std::string &text) {
    std::vector<std::string> words;
    for (StringRef word : llvm::split(text, ' '))
      renameToken(words.emplace_back(word));
    text = llvm::join(words, " ");
  };
  for (Clause &clause : outline.clauses) {
    llvm::for_each(clause.key, renameToken);
    renameWords(clause.name);
    for (Clause::Scope &scope : clause.scopes)
      renameWords(scope.key);
  }
  for (auto &[columns, order] : outline.subqueries) {
    llvm::for_each(columns, renameToken);
    llvm::for_each(order, renameToken);
  }
}

} // namespace sparql_tidy
