#include "lint/FixStyle.h"

#include "syntax/Spelling.h"

namespace sparql_tidy::lint {
namespace {

struct PartCounts {
  explicit PartCounts(const syntax::Tree &tree) {
    syntax::walk(tree.root, [&](const syntax::Node *node) {
      if (node->kind == syntax::Kind::Group)
        ++groups;
      else if (node->kind == syntax::Kind::Triples)
        ++statements;
      else if (node->kind == syntax::Kind::Property)
        objects += node->children.size() - 1;
    });
  }

  size_t groups = 0, statements = 0, objects = 0;
};

bool beginsLine(const syntax::Tree &tree, uint32_t token) {
  return token == 0 || tree.gapBefore(token).in(tree.text).find_first_of("\r\n") != StringRef::npos;
}

/// The first words of the line that starts with `first`, enough to tell it from its neighbours.
std::string startOfLine(const syntax::Tree &tree, uint32_t first) {
  using syntax::Tok;
  // As many as `OPTIONAL { ?s :p ?o` has.
  constexpr uint32_t MostTokens = 5;
  std::string words;
  for (uint32_t token = first; token < first + MostTokens && token < tree.tokens.size(); ++token) {
    bool goesOn =
        token == first || !beginsLine(tree, token) || tree.tokens[token - 1].kind == Tok::LeftBrace;
    if (!goesOn || llvm::is_contained({Tok::Dot, Tok::Semicolon}, tree.tokens[token].kind))
      break;
    words += " " + tree.textOf(token).str();
  }
  return words;
}

/// Each comment with the line that it ends or, if it stands alone, the one that it is above.
std::vector<std::string> commentsWithLines(const syntax::Tree &tree) {
  std::vector<std::string> found;
  uint32_t lineStart = 0;
  for (uint32_t token = 0; token < tree.tokens.size(); ++token) {
    Span gap = tree.gapBefore(token);
    for (Span comment : syntax::commentsIn(tree.text, gap)) {
      bool endsLine = token > 0 && tree.text.slice(gap.begin, comment.begin).trim(" \t").empty();
      found.push_back(comment.in(tree.text).str() + "\n" +
                      startOfLine(tree, endsLine ? lineStart : token));
    }
    if (beginsLine(tree, token))
      lineStart = token;
  }
  llvm::sort(found);
  return found;
}

/// Elsewhere, what looks like a keyword is a part of a string, a name or a comment.
bool isAtEdgeOfToken(const syntax::Tree &tree, uint32_t offset) {
  auto next = llvm::partition_point(
      tree.tokens, [&](const syntax::Token &token) { return token.span.end < offset; });
  return next != tree.tokens.end() && (next->span.begin == offset || next->span.end == offset);
}

} // namespace

bool keepsStyle(const syntax::Tree &before, const syntax::Tree &after) {
  PartCounts old(before);
  PartCounts now(after);
  if (now.objects <= old.objects && (now.groups > old.groups || now.statements > old.statements))
    return false;
  syntax::Spelling spelling(before);
  return commentsWithLines(before) == commentsWithLines(after) &&
         llvm::all_of(after.tokens, [&](const syntax::Token &token) {
           return !syntax::isCaseless(token.kind) || spelling.fits(token.span.in(after.text));
         });
}

/// Whether `edit` takes out a comment that no edit of `fix` puts back.
static bool losesComment(const syntax::Tree &tree, const TextEdit &edit, const Fix &fix) {
  if (!edit.span.in(tree.text).contains('#'))
    return false;
  auto isPutBack = [&](Span comment) {
    return llvm::any_of(fix.edits, [&](const TextEdit &other) {
      return StringRef(other.replacement).contains(comment.in(tree.text));
    });
  };
  uint32_t token = llvm::partition_point(tree.tokens,
                                         [&](const syntax::Token &each) {
                                           return each.span.begin <= edit.span.begin;
                                         }) -
                   tree.tokens.begin();
  for (; token < tree.tokens.size() && tree.gapBefore(token).begin < edit.span.end; ++token)
    for (Span comment : syntax::commentsIn(tree.text, tree.gapBefore(token)))
      if (edit.span.contains(comment) && !isPutBack(comment))
        return true;
  return false;
}

void dropFixesThatLoseComments(const syntax::Tree &tree, llvm::MutableArrayRef<Diagnostic> found) {
  for (Diagnostic &finding : found)
    if (finding.fix && llvm::any_of(finding.fix->edits, [&](const TextEdit &edit) {
          return losesComment(tree, edit, *finding.fix);
        }))
      finding.fix.reset();
}

void respellFixes(const syntax::Tree &tree, llvm::MutableArrayRef<Diagnostic> found) {
  std::optional<syntax::Spelling> spelling;
  for (Diagnostic &finding : found) {
    // The others come from the printer, and may start or end in the middle of a string.
    if (!finding.fix || !finding.fix->independent)
      continue;
    for (TextEdit &edit : finding.fix->edits) {
      if (edit.replacement.empty() || !isAtEdgeOfToken(tree, edit.span.begin) ||
          !isAtEdgeOfToken(tree, edit.span.end))
        continue;
      if (!spelling)
        spelling.emplace(tree);
      edit.replacement = spelling->respell(edit.replacement);
    }
  }
}

} // namespace sparql_tidy::lint
