// Tree to algebra, with the standard's static rules. Private to this part; see Translate*.cpp.
#pragma once

#include "algebra/Query.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy {

constexpr StringRef HasHints = "it has query hints, which are about the query as it is written";

class Translator {
public:
  Translator(Query &query, const ParseOptions &options, Algebra &algebra);
  void run();

private:
  using Node = syntax::Node;
  using Kind = syntax::Kind;

  /// What the terms being read may be.
  enum class Terms : uint8_t { Pattern, Template, DeleteTemplate, InsertData, DeleteData };
  enum class Aggregates : uint8_t { Allowed, Outside, Nested };

  // TranslateOperation.cpp
  void declare(const Node *node);
  void data(const Node *node);
  void operation(const Node *node);
  void giveVariables(StringRef pattern);
  Term graphName(const Node *node);
  void dataset(const Node *node);
  void quads(const Node *node, Term graph, std::vector<TemplateQuad> &found);
  void updateTemplates(const Node *node);
  const Pattern *templateAsPattern(const Node *node);
  SmallVector<Assignment> columnsOfForm(const Node *node, const VarSet &inScope);
  Diagnostic &error(Span span, const Twine &message, StringRef rule = syntax::SyntaxErrorRule);
  void useExtension();
  /// For an extension that the algebra shows in full.
  void useShorthand();
  GraphManagement management(const Node *node);

  // TranslateSelect.cpp
  const Pattern *select(const Node *node, const Pattern *where);
  const Pattern *whereOf(const Node *node);
  Assignment assignment(const Node *node, size_t position);
  void checkKeys(const Selection &selection, const Pattern *where, const Node *node);
  void checkColumns(const Selection &selection, const Pattern *where, const Node *node);
  void checkUnbound(Term variable, const Node *place, const VarSet &scope, const Node *within);

  // TranslatePattern.cpp
  const Pattern *make(Pattern draft);
  const Pattern *group(const Node *node, SmallVectorImpl<const Expr *> *condition = nullptr);
  const Pattern *apply(const Pattern *before, const Node *element);
  const Pattern *operand(const Node *element);
  const Pattern *service(const Node *node);
  const Pattern *values(const Node *node);
  StringRef subqueryName(const Node *node) const;
  const Pattern *include(const Node *node);

  // TranslateTriples.cpp
  void statement(const Node *node, SmallVectorImpl<TriplePattern> &found);
  void properties(Term subject, const Node *subjectNode, ArrayRef<const Node *> list,
                  SmallVectorImpl<TriplePattern> &found);
  Term graphNode(const Node *node, SmallVectorImpl<TriplePattern> &found);
  Term reifier(const Node *name, const Node *place, Term triple,
               SmallVectorImpl<TriplePattern> &found);
  Term term(const Node *node);
  Term blankNode(const Node *node, StringRef label);
  Term backquoted(const Node *node);
  Term iri(const Node *node);
  std::string resolved(uint32_t token);
  Term literal(const Node *node);
  const Path *path(const Node *node);
  bool isMagic(Term iri);

  // TranslateHoles.cpp
  ArrayRef<syntax::Hole> holesIn(Span span) const;
  bool hasHole(syntax::HoleRole role, Span span = {0, UINT32_MAX}) const;
  StringRef unknownName(Span span);
  Term unknownTerm(const Node *node);
  const Expr *unknownValue(const Node *node, Term name);
  const Expr *withHoles(const Expr *condition, const Node *clause);
  const Expr *unknownFunctionOf(const Expr *written, const Node *clause);
  VarSet variablesIn(Span span);
  VarSet reachOf(const syntax::Hole &hole);
  const Pattern *holePattern(const syntax::Hole &hole, const Node *group);
  void allowForHoles();

  // TranslateExpression.cpp
  const Expr *expression(const Node *node, Aggregates aggregates = Aggregates::Outside);
  const Expr *call(const Node *node, Aggregates aggregates);

  Query &query_;
  const syntax::Tree &tree_;
  const ParseOptions &options_;
  Algebra &algebra_;
  TermTable &terms_;
  Operation *operation_ = nullptr;

  StringRef base_;
  llvm::SmallDenseMap<StringRef, StringRef, 16> prefixes_;
  SmallVector<Prefix, 8> declared_;
  Terms reading_ = Terms::Pattern;
  /// Numbers the basic graph patterns, and remembers in which one each blank node label stands.
  unsigned scope_ = 0, scopes_ = 0;
  llvm::StringMap<std::pair<unsigned, Span>> labels_;
  unsigned blankNodes_ = 0;

  llvm::StringMap<const Pattern *> namedSubqueries_;
  /// Nodes reached through INCLUDE, which can multiply them.
  size_t includedSize_ = 0;
  unsigned includeDepth_ = 0;
  std::optional<VarSet> allVariables_;
  bool tooLarge_ = false;
};

} // namespace sparql_tidy
