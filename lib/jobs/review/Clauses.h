// A query as a list of the clauses that its author wrote, which two versions can be compared by.
#pragma once

#include "config/Settings.h"

#include <map>
#include <set>

namespace sparql_tidy {

struct Clause {
  /// In the order in which changes are told.
  enum Sort : uint8_t {
    Form,
    Operation,
    Column,
    Star,
    Distinct,
    Described,
    Deleted,
    Inserted,
    Constructed,
    Dataset,
    Triple,
    Filter,
    Bind,
    Values,
    Row,
    /// GROUP BY, HAVING, LIMIT and OFFSET.
    Modifier,
    Order,
    /// BASE, INCLUDE, a pragma and the like.
    Other,
    Hole
  };
  /// Tokens, with prefixed names expanded and `?` before each variable.
  using Key = std::vector<std::string>;
  /// Something round a clause, such as OPTIONAL or `GRAPH ?g`.
  struct Scope {
    std::string key, shown;
  };

  Sort sort;
  Key key;
  /// As the author spelt it, on one line.
  std::string shown;
  /// What it defines or sets, if anything: a variable, or a keyword such as LIMIT. Of a row, the
  /// variables of its VALUES.
  std::string name = {};
  /// The outermost first.
  std::vector<Scope> scopes = {};
  /// Where the innermost OPTIONAL, MINUS, EXISTS or operation of an update round it starts.
  uint32_t block = 0;
};

struct Outline {
  /// Those of all the readings of a template, each once.
  std::vector<Clause> clauses;
  /// The names of the columns of SELECT, with `*` spelt out.
  std::vector<std::string> header;
  bool selectsAll = false;
  /// For each subquery: its SELECT clause, and its ORDER BY with what binds the keys, or nothing.
  std::vector<std::pair<Clause::Key, Clause::Key>> subqueries;
  /// Of each prefix that is used; empty if it is not declared.
  std::map<std::string, std::string> namespaces;
  /// The prefixes that it declares, if it has a hole whose filling may use them.
  std::set<std::string> prefixesForHoles;
  bool hasLoneHoles = false;
  bool parses = true;
  /// Some of a template is in no reading, as the body of a macro is.
  bool hasUnreadText = false;
};

Outline outlineOf(StringRef text, const Settings &settings);

} // namespace sparql_tidy
