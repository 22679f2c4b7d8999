#include "syntax/Formatter.h"

#include "support/LineIndex.h"
#include "support/Text.h"
#include "syntax/SignedNumber.h"
#include "syntax/TokenWriter.h"
#include "syntax/WrittenLists.h"

namespace sparql_tidy::syntax {

namespace {

bool isPath(Kind kind) { return kind >= Kind::PathAlternative && kind <= Kind::PathNegated; }

/// Decides what goes between the parts of each node; `TokenWriter` does the writing.
class Formatter {
public:
  Formatter(const Tree &tree, const FormatOptions &options)
      : tree_(tree), lists_(tree), step_(options.indentWidth), out_(tree, options) {}

  std::string run() {
    node(tree_.root);
    return out_.finish();
  }

private:
  /// The next part of a node: a child, or else one of its own tokens.
  struct Part {
    const Node *child;
    Tok kind;
    bool isFirst;
  };

  bool fits(const Node *node) const { return out_.fits(node->firstToken, node->endToken); }

  /// Whether a bracketed node is simple enough for one line.
  bool staysFlat(const Node *node) const {
    if (out_.hasComment(node->firstToken + 1, node->endToken) || !fits(node) ||
        lists_.holdsTall(node))
      return false;
    if (node->kind != Kind::Group && node->kind != Kind::Template)
      return node->kind == Kind::Values
                 ? node->children.size() <= 2 || node->children[0]->children.size() == 1
                 : node->children.size() <= 1;
    bool isBody = node->parent->kind <= Kind::Modify;
    return node->children.empty() ||
           (!isBody && node->children.size() == 1 && node->children[0]->kind == Kind::Triples &&
            node->children[0]->children.size() <= 2);
  }

  /// Dots and semicolons that only end something are written anew, where the layout wants them.
  bool isDropped(const Node *node, uint32_t token) const {
    Tok kind = tree_.tokens[token].kind;
    if (kind == Tok::Semicolon && (node->kind == Kind::Triples || node->kind == Kind::BlankNode ||
                                   node->kind == Kind::Annotation))
      return llvm::none_of(node->children,
                           [&](const Node *next) { return next->firstToken == token + 1; });
    return kind == Tok::Dot && (node->kind == Kind::Group || node->kind == Kind::Template);
  }

  void node(const Node *node) {
    unsigned outer = out_.indent;
    bool isBracketed = llvm::is_contained(
        {Kind::Group, Kind::Template, Kind::Values, Kind::BlankNode, Kind::Annotation}, node->kind);
    bool broken = isBracketed ? !staysFlat(node)
                              : node->kind == Kind::Call && (!fits(node) || lists_.isTall(node));
    const auto *next = node->children.begin();
    for (uint32_t token = node->firstToken; token < node->endToken;) {
      const Node *child =
          next != node->children.end() && (*next)->firstToken == token ? *next++ : nullptr;
      if (!child && isDropped(node, token)) {
        out_.skip(token++);
        continue;
      }
      Part part{child, child ? Tok::End : tree_.tokens[token].kind, token == node->firstToken};
      if (isBracketed)
        spaceBracketed(node, part, broken, outer);
      else if (child && lists_.ownsLine(child))
        out_.newLine(outer + step_ * (node->kind == Kind::Property ? 2 : 1));
      else if (token + 1 == node->endToken && lists_.closesOnOwnLine(node))
        out_.closeLine(outer);
      else if (!part.isFirst || node->kind == Kind::Root)
        space(node, part, token, broken, outer);
      if (child)
        this->node(child);
      else
        out_.write(token);
      token = child ? child->endToken : token + 1;
      if (child && child->kind == Kind::Triples && broken)
        out_.insert(" .");
    }
    out_.indent = outer;
  }

  void spaceBracketed(const Node *node, Part part, bool broken, unsigned outer) {
    bool closes = part.kind == Tok::RightBrace || part.kind == Tok::RightBracket ||
                  part.kind == Tok::AnnotationClose;
    if (closes && node->children.empty() && !broken)
      out_.tight();
    if (!broken || part.isFirst || (node->kind == Kind::Values && part.child == node->children[0]))
      return;
    if (closes)
      out_.closeLine(outer);
    else if (part.child)
      out_.newLine(outer + step_);
  }

  void space(const Node *node, Part part, uint32_t token, bool broken, unsigned outer) {
    const Node *child = part.child;
    Tok before = token ? tree_.tokens[token - 1].kind : Tok::End;
    switch (node->kind) {
    case Kind::Root:
      if (child) {
        bool startsBody = child->kind > Kind::Define && child != node->children[0];
        if (startsBody)
          out_.blankLine();
        else
          out_.newLine(0);
      }
      return;
    case Kind::Select:
    case Kind::Construct:
    case Kind::Describe:
    case Kind::Ask:
    case Kind::Modify:
      if (child
              ? child->kind != Kind::Group && child->kind != Kind::Template && before != Tok::Where
              : !(part.kind == Tok::Where && (before == Tok::Ask || before == Tok::Construct)))
        out_.newLine(outer);
      return;
    case Kind::Union: return out_.newLine(outer);
    case Kind::Triples:
      if (child && before == Tok::Semicolon)
        out_.newLine(outer + step_);
      return;
    case Kind::Literal:
    case Kind::Backquoted: return out_.tight();
    case Kind::Collection:
      if (node->children.empty())
        out_.tight();
      return wrap(child, outer);
    case Kind::Call: return spaceCall(node, part, before, broken, outer);
    default: break;
    }
    bool hugsBracket = (part.kind == Tok::LeftParen &&
                        llvm::is_contained({Kind::Bind, Kind::Let, Kind::IriCall}, node->kind)) ||
                       (child && child->kind == Kind::Brackets &&
                        (node->kind == Kind::Filter || node->kind == Kind::Direction));
    if (isPath(node->kind) || hugsBracket || before == Tok::LeftParen ||
        (before == Tok::Language && node->kind == Kind::Brackets) || part.kind == Tok::RightParen ||
        part.kind == Tok::Comma)
      out_.tight();
    else if (child && child != node->children[0] && child->kind != Kind::Group &&
             (node->kind != Kind::Property || before == Tok::Comma) && before != Tok::As)
      wrap(child, node->kind == Kind::Property ? outer + step_ : outer);
  }

  void spaceCall(const Node *node, Part part, Tok before, bool broken, unsigned outer) {
    const FunctionInfo &info = infoOf(node->function);
    if (info.is(FunctionInfo::Unary)) {
      if (!isNumber(tree_.firstKind(part.child)))
        out_.tight();
    } else if (info.is(FunctionInfo::Infix) && (part.kind == Tok::And || part.kind == Tok::Or)) {
      if (broken)
        out_.newLine(outer + step_);
    } else if ((part.kind == Tok::LeftParen &&
                (before == Tok::FunctionName || before == Tok::Word)) ||
               (before == Tok::LeftParen) || part.kind == Tok::RightParen ||
               part.kind == Tok::Comma || part.kind == Tok::Semicolon ||
               (node->function == Function::GroupConcat &&
                (part.kind == Tok::Equal || before == Tok::Equal))) {
      out_.tight();
    } else if (before == Tok::Comma) {
      wrap(part.child, outer);
    }
  }

  void wrap(const Node *child, unsigned outer) {
    if (child && !fits(child))
      out_.newLine(outer + step_);
  }

  const Tree &tree_;
  WrittenLists lists_;
  /// The columns of one level of indentation.
  unsigned step_;
  TokenWriter out_;
};

/// Equal for texts that differ only in layout, the case of keywords, and separators.
std::vector<std::string> layoutFreeForm(const Tree &tree) {
  std::vector<std::string> found;
  walk(tree.root, [&](const Node *node) {
    found.push_back(std::to_string(static_cast<int>(node->kind)) + "/" +
                    std::to_string(node->children.size()));
  });
  for (const Token &token : tree.tokens)
    if (StringRef text = token.span.in(tree.text);
        token.kind != Tok::Dot && token.kind != Tok::Semicolon)
      found.push_back(isKeyword(token.kind) || token.kind == Tok::FunctionName ? text.upper()
                                                                               : text.str());
  for (Span comment : tree.comments())
    found.push_back(comment.in(tree.text).rtrim(" \t").str());
  return found;
}

/// The text with `?n -1` as `?n - 1`, which the standard reads alike. Inside a longer sum the sign
/// stays with its number, since some engines group subtractions to the right.
std::string withSignsApart(const Tree &tree) {
  std::vector<TextEdit> edits;
  walk(tree.root, [&](const Node *node) {
    if (!addsSignedNumber(node))
      return;
    const Node *outer = node->parent;
    bool sumGoesOn = outer->kind == Kind::Call && outer->children[0] == node &&
                     (outer->function == Function::Add || outer->function == Function::Subtract);
    uint32_t sign = node->children[1]->span.begin;
    if (!sumGoesOn || tree.text[sign] == '+')
      edits.push_back({{sign + 1, sign + 1}, " "});
  });
  return applyEdits(tree.text, std::move(edits));
}

} // namespace

Expected<std::string> formatTree(const Tree &tree, const Language &language,
                                 const FormatOptions &options) {
  Diagnostics errors;
  std::string text = withSignsApart(tree);
  std::optional<std::vector<std::string>> form;
  // Wrapping can leave a list with one item a line, which then counts as written so. The layout is
  // therefore made again until it stays.
  constexpr unsigned MostPasses = 16;
  for (unsigned pass = 0; pass < MostPasses; ++pass) {
    Tree current = parse(text, language, errors);
    if (!errors.empty() || (form && *form != layoutFreeForm(current)))
      break;
    std::string next = Formatter(current, options).run();
    if (next == text)
      return next;
    if (!form)
      form = layoutFreeForm(current);
    text = std::move(next);
  }
  return failure("the query cannot be laid out without changing it");
}

} // namespace sparql_tidy::syntax
