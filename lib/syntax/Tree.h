#pragma once

#include "syntax/Lexer.h"

namespace sparql_tidy::syntax {

/// The children of each kind are listed; keywords and punctuation are tokens of the node itself.
enum class Kind : uint8_t {
  Root,
  /// Anything that did not parse. Its children are the parts that did.
  Error,

  Base,
  Prefix,
  Version,
  Define,

  // A query or subquery: its clauses, in order, and its WHERE as a `Group`.
  Select,
  Construct,
  Describe,
  Ask,
  /// `Variable`s and `Alias`es; none for `*`. Those of DESCRIBE may be `Iri`s.
  Projection,
  /// An expression, and the `Variable` that names it unless the dialect lets it go unnamed.
  Alias,
  /// FROM, USING or WITH: `Iri`.
  Dataset,
  /// `Group`.
  NamedSubquery,
  /// Expressions and `Alias`es.
  GroupBy,
  Having,
  /// Expressions and `Direction`s.
  OrderBy,
  /// ASC or DESC: expression.
  Direction,
  Limit,
  Offset,

  /// INSERT DATA or DELETE DATA: `Template`.
  UpdateData,
  /// `Template`.
  DeleteWhere,
  /// `Dataset`s, `Template`s, `Group`.
  Modify,
  /// One statement of Turtle or TriG: `Triples` or a `GraphTemplate`; for a quad, then its graph.
  Data,
  /// LOAD, CLEAR and the like: `Iri`s.
  Management,
  /// `Triples` and `GraphTemplate`s, in braces.
  Template,
  /// Name, `Template`.
  GraphTemplate,

  /// Its elements, or one `Select`.
  Group,
  /// `Group`s.
  Union,
  // `Group`.
  Optional,
  Minus,
  Lateral,
  // Name, `Group`.
  Graph,
  Service,
  /// Expression.
  Filter,
  /// Expression, `Variable`.
  Bind,
  /// `Variable`, expression.
  Let,
  /// A `Row` of variables, then the `Row`s of terms and `Undef`s.
  Values,
  Row,
  Undef,
  Include,
  /// Virtuoso's OPTION (...).
  Option,

  /// Subject, `Property`s.
  Triples,
  /// Verb, then objects, each followed by its `Reifier`s and `Annotation`s.
  Property,
  /// `Property`s in square brackets; none for `[]`.
  BlankNode,
  /// Members; none for `()`.
  Collection,
  /// Subject, verb, object and perhaps a `Reifier`.
  Reified,
  TripleTerm,
  /// Perhaps a name.
  Reifier,
  /// `Property`s.
  Annotation,

  Variable,
  /// In angle brackets, prefixed, or `a`.
  Iri,
  BlankLabel,
  /// Perhaps the `Iri` of its datatype.
  Literal,
  /// Virtuoso's expression in the place of a term.
  Backquoted,

  PathAlternative,
  PathSequence,
  PathInverse,
  /// A path followed by `?`, `*`, `+` or a count in braces.
  PathRepeat,
  PathNegated,

  /// An expression or a path in round brackets.
  Brackets,
  /// An operator or a function named by a keyword, with its arguments. GROUP_CONCAT's separator is
  /// a further child.
  Call,
  /// `Iri`, arguments.
  IriCall,
  /// EXISTS or NOT EXISTS: `Group`.
  Exists,
  /// Virtuoso's `Select` or `Ask` as a value.
  ScalarQuery,
};

struct Node {
  Kind kind;
  /// Of a `Call`.
  Function function = Function::Extension;
  /// DISTINCT, SILENT, NAMED or NOT is written; or the call is of a vendor's aggregate.
  bool marked = false;
  /// Levels below this node.
  uint32_t height = 0;
  /// A half-open range of tokens.
  uint32_t firstToken = 0, endToken = 0;
  Span span;
  const Node *parent = nullptr;
  ArrayRef<const Node *> children;

  const Node *child(Kind wanted) const {
    const auto *found = llvm::find_if(children, [&](const Node *n) { return n->kind == wanted; });
    return found == children.end() ? nullptr : *found;
  }
  /// This node or the nearest above it of that kind.
  const Node *enclosing(Kind wanted) const {
    const Node *node = this;
    while (node && node->kind != wanted)
      node = node->parent;
    return node;
  }
};

/// Lossless: every byte of the text is in a token or in the gap before one, and every token is in
/// the root. It refers to the text and does not copy it.
class Tree {
public:
  StringRef text;
  std::vector<Token> tokens;
  const Node *root = nullptr;
  Arena arena;
  /// Some of it parsed only by a rule that the dialect adds.
  bool usesExtensions = false;
  /// Some such rule does more than let a keyword or a separator be left out.
  bool extendsMeaning = false;

  StringRef textOf(const Node *node) const { return node->span.in(text); }
  StringRef textOf(uint32_t token) const { return tokens[token].span.in(text); }
  Tok firstKind(const Node *node) const { return tokens[node->firstToken].kind; }
  /// The layout and comments before a token.
  Span gapBefore(uint32_t token) const {
    return {token ? tokens[token - 1].span.end : 0, tokens[token].span.begin};
  }
  std::vector<Span> comments() const;
};

/// Always yields a tree; what is wrong with the text goes to `errors`.
Tree parse(StringRef text, const Language &language, Diagnostics &errors);

/// Visits `node` and what is below it, in the order of the text.
template <typename Visit> void walk(const Node *node, const Visit &visit) {
  visit(node);
  for (const Node *child : node->children)
    walk(child, visit);
}

} // namespace sparql_tidy::syntax
