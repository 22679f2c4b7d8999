#include "editor/Surroundings.h"

namespace sparql_tidy {

using syntax::Tok;

std::string iriOfToken(const syntax::Tree &tree, uint32_t token, ArrayRef<Prefix> prefixes) {
  StringRef text = tree.textOf(token);
  Tok kind = tree.tokens[token].kind;
  if (kind == Tok::A)
    return RdfNamespace.str() + "type";
  if (kind == Tok::Iri)
    return text.drop_front().drop_back().str();
  auto [name, local] = text.split(':');
  const Prefix *prefix = kind == Tok::PrefixedName ? findNamed(prefixes, name) : nullptr;
  std::string storage;
  return prefix ? (prefix->iri + syntax::unescape(local, storage)).str() : "";
}

namespace {

class TripleScanner {
public:
  TripleScanner(const syntax::Tree &tree, ArrayRef<Prefix> prefixes)
      : tree_(tree), prefixes_(prefixes) {}

  Surroundings run(Span word) {
    bool isPast = false;
    for (uint32_t token = 0; token < tree_.tokens.size(); ++token) {
      Span span = tree_.tokens[token].span;
      if (!isPast && span.begin >= word.begin) {
        isPast = true;
        noteSlot(token);
        // What follows is taken for the next statement: this one is not finished.
        frame().next = Part::Subject;
      }
      if (span != word)
        read(token);
    }
    return std::move(found_);
  }

private:
  enum class Part : uint8_t { Subject, Property, Object, Separator };
  /// The text between two brackets of any kind.
  struct Frame {
    bool holdsTriples = false;
    bool isRemote = false;
    /// Of rows or of IN: the variable that they are for.
    std::string listed = {};
    Part next = Part::Subject;
    /// `owner` is the subject of the statement, and `subject` that of this step of a path.
    std::string owner = {}, subject = {}, property = {};
  };

  Frame &frame() { return frames_.back(); }
  Tok kindBefore(uint32_t token, uint32_t steps = 1) const {
    return token >= steps ? tree_.tokens[token - steps].kind : Tok::End;
  }
  std::string nameOf(uint32_t token) const {
    if (tree_.tokens[token].kind == Tok::Variable)
      return "?" + tree_.textOf(token).drop_front().str();
    return iriOfToken(tree_, token, prefixes_);
  }

  void noteSlot(uint32_t token) {
    using Slot = Surroundings::Slot;
    const Frame &here = frame();
    bool isCompared = llvm::is_contained({Tok::Equal, Tok::NotEqual}, kindBefore(token)) &&
                      kindBefore(token, 2) == Tok::Variable;
    if (here.isRemote)
      return;
    if (isCompared || !here.listed.empty()) {
      found_.slot = Slot::Value;
      found_.node = isCompared ? nameOf(token - 2) : here.listed;
    } else if (here.holdsTriples && (here.next == Part::Property || here.next == Part::Object)) {
      found_.slot = here.next == Part::Property ? Slot::Property : Slot::Object;
      found_.node = here.subject;
      found_.property = here.property;
    }
  }

  void read(uint32_t token) {
    Tok kind = tree_.tokens[token].kind;
    if (llvm::is_contained({Tok::LeftBrace, Tok::LeftParen, Tok::LeftBracket}, kind))
      return open(token);
    if (llvm::is_contained({Tok::RightBrace, Tok::RightParen, Tok::RightBracket}, kind)) {
      if (frames_.size() > 1)
        frames_.pop_back();
      return;
    }
    if (!frame().holdsTriples || kind == Tok::Language || kind == Tok::Carets ||
        kindBefore(token) == Tok::Carets)
      return;
    if ((kind >= Tok::Iri && kind <= Tok::String) || kind == Tok::A || kind == Tok::True ||
        kind == Tok::False)
      return addTerm(
          kindBefore(token) == Tok::Caret || kindBefore(token) == Tok::Bang ? "" : nameOf(token));
    readMark(kind);
  }

  void readMark(Tok kind) {
    Frame &here = frame();
    switch (kind) {
    case Tok::Semicolon:
      here.subject = here.owner;
      here.next = Part::Property;
      return;
    case Tok::Comma: here.next = Part::Object; return;
    case Tok::Slash:
      addTerm(freshNode());
      here.subject = found_.triples.empty() || here.isRemote ? "" : found_.triples.back().object;
      here.next = Part::Property;
      return;
    case Tok::Bar: here.next = Part::Property; return;
    // The path may be empty, so nothing is known of its ends.
    case Tok::Star:
    case Tok::Question: here.property.clear(); return;
    case Tok::Plus:
    case Tok::Caret:
    case Tok::Bang: return;
    case Tok::Select: here.holdsTriples = false; return;
    case Tok::Graph:
    case Tok::Service:
    case Tok::Values:
    case Tok::Filter: here.next = Part::Separator; return;
    default: here.next = Part::Subject;
    }
  }

  void addTerm(const std::string &name) {
    Frame &here = frame();
    if (here.next == Part::Subject) {
      here.owner = here.subject = name;
      here.next = Part::Property;
    } else if (here.next == Part::Property) {
      here.property = StringRef(name).starts_with("?") ? "" : name;
      here.next = Part::Object;
    } else if (here.next == Part::Object) {
      if (!here.isRemote)
        found_.triples.push_back({here.subject, here.property, name});
      here.next = Part::Separator;
    }
  }

  void open(uint32_t token) {
    Tok kind = tree_.tokens[token].kind;
    Frame inner{.holdsTriples = kind != Tok::LeftParen, .isRemote = frame().isRemote};
    if (kind == Tok::LeftBracket) {
      inner.owner = inner.subject = freshNode();
      inner.next = Part::Property;
      addTerm(inner.owner);
    } else if (kind == Tok::LeftParen &&
               (frame().next == Part::Property || frame().next == Part::Object)) {
      addTerm("");
    } else {
      frame().next = Part::Subject;
    }
    inner.isRemote |= kindBefore(token, 2) == Tok::Service || kindBefore(token, 3) == Tok::Service;
    bool holdsRows = kind == Tok::LeftBrace && kindBefore(token, 2) == Tok::Values;
    uint32_t variable = holdsRows ? 1 : (kindBefore(token, 2) == Tok::Not ? 3 : 2);
    if ((holdsRows || kindBefore(token) == Tok::In) && kindBefore(token, variable) == Tok::Variable)
      inner.listed = nameOf(token - variable);
    inner.holdsTriples &= !holdsRows;
    frames_.push_back(std::move(inner));
  }

  std::string freshNode() { return "?-" + std::to_string(nodes_++); }

  const syntax::Tree &tree_;
  ArrayRef<Prefix> prefixes_;
  SmallVector<Frame, 4> frames_{Frame()};
  Surroundings found_;
  unsigned nodes_ = 0;
};

} // namespace

Surroundings surroundingsOf(const syntax::Tree &tree, Span word, ArrayRef<Prefix> prefixes) {
  return TripleScanner(tree, prefixes).run(word);
}

} // namespace sparql_tidy
