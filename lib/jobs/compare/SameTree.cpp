#include "jobs/compare/SameTree.h"

#include "algebra/OptionPrefixes.h"
#include "jobs/compare/SpeltTokens.h"
#include "rdf/Iri.h"

#include <llvm/ADT/StringMap.h>

#include <set>

namespace sparql_tidy {

using syntax::Tok;

namespace {

/// One of the two texts.
class SpeltText {
public:
  SpeltText(const SpeltTokens &spelt, const Job &job) : spelt_(spelt), tokens_(spelt.tokens) {
    for (ArrayRef<Prefix> prefixes : {ArrayRef<Prefix>(job.prefixes), job.dialect.prefixes})
      for (const Prefix &prefix : prefixes)
        outer_.try_emplace(prefix.name, prefix.iri.str());
    hasLoneHoles_ = llvm::any_of(tokens_, std::mem_fn(&SpeltToken::isLoneHole));
    canExpand_ = hasPlainDeclarations();
    namespaces_ = outer_;
    expanded_ = withoutOptionalTokens(expand());
  }

  bool hasTokensOf(const SpeltText &other) const {
    return tokens_ == other.tokens_ && agreesOnPrefixes(other, /*inNames=*/true);
  }
  bool hasTreeOf(const SpeltText &other) const {
    return canExpand_ == other.canExpand_ && expanded_ == other.expanded_ &&
           agreesOnPrefixes(other, /*inNames=*/!canExpand_);
  }

private:
  Tok kindAt(size_t at) const { return at < tokens_.size() ? tokens_[at].kind : Tok::End; }
  bool isDeclarationAt(size_t at) const {
    return kindAt(at) == Tok::Prefix && kindAt(at + 1) == Tok::PrefixedName &&
           kindAt(at + 2) == Tok::Iri && !tokens_[at + 1].hasHole &&
           tokens_[at + 1].text.find(':') + 1 == tokens_[at + 1].text.size();
  }
  StringRef nameDeclaredAt(size_t at) const { return StringRef(tokens_[at + 1].text).drop_back(); }
  StringRef namespaceDeclaredAt(size_t at) const {
    return StringRef(tokens_[at + 2].text).drop_front().drop_back();
  }
  /// No base and no escape changes what it spells.
  static bool isPlainNamespace(StringRef iri) {
    return isAbsoluteIri(iri) && !iri.contains("/.") && !iri.contains('\\');
  }

  /// Whether it is certain what each prefixed name stands for.
  bool hasPlainDeclarations() const {
    llvm::StringMap<StringRef> declared;
    bool inPrologue = true;
    int depth = 0;
    for (size_t at = 0; at < tokens_.size(); ++at) {
      const SpeltToken &token = tokens_[at];
      if (token.kind == Tok::Prefix) {
        if (!inPrologue || !isDeclarationAt(at))
          return false;
        StringRef iri = namespaceDeclaredAt(at);
        if (!isPlainNamespace(iri) || (tokens_[at + 2].hasHole && spelt_.hasPositionalHoles) ||
            declared.try_emplace(nameDeclaredAt(at), iri).first->second != iri)
          return false;
        at += 2;
      } else if (token.kind == Tok::Base || token.kind == Tok::Version) {
        if (kindAt(++at) != Tok::Iri && kindAt(at) != Tok::String)
          return false;
      } else if (token.kind == Tok::Define && inPrologue && !hasLoneHoles_) {
        at += 2;
      } else if (token.kind != Tok::End && !isImport(token.text)) {
        depth += token.kind == Tok::LeftBrace ? 1 : 0;
        depth -= token.kind == Tok::RightBrace ? 1 : 0;
        bool endsOperation = token.kind == Tok::Semicolon && depth <= 0;
        // A hole in a prologue may declare any prefix anew, or leave a declaration out.
        if ((inPrologue && token.isLoneHole) || (endsOperation && hasLoneHoles_))
          return false;
        inPrologue = endsOperation;
      }
    }
    return true;
  }

  void expandName(SpeltToken &token, bool namespaceHasHole) const {
    auto [name, local] = StringRef(token.text).split(':');
    auto found = namespaces_.find(name);
    if (found == namespaces_.end())
      return;
    // `:{{x}}` and `<...{{x}}>` take different fillings, and a loop may give `x` another value than
    // it had in the prologue.
    if (token.hasHole || !isPlainNamespace(found->second) ||
        (namespaceHasHole && spelt_.hasStatements)) {
      token.text = "<" + found->second + ">" + local.str();
      return;
    }
    std::string storage;
    token.text = "<" + found->second + syntax::unescape(local, storage).str() + ">";
    token.kind = Tok::Iri;
    token.hasHole = namespaceHasHole;
  }

  std::vector<SpeltToken> expand() {
    std::vector<SpeltToken> result;
    llvm::StringMap<bool> hasHole;
    for (size_t at = 0; at < tokens_.size(); ++at) {
      if (canExpand_ && isDeclarationAt(at)) {
        namespaces_[nameDeclaredAt(at)] = namespaceDeclaredAt(at);
        hasHole[nameDeclaredAt(at)] = tokens_[at + 2].hasHole;
        if (carriesOption(nameDeclaredAt(at)))
          llvm::append_range(result, tokens_.slice(at, 3));
        at += 2;
        continue;
      }
      SpeltToken &token = result.emplace_back(tokens_[at]);
      // A filling may go on with a name that touches it.
      if (token.isLoneHole || token.isGlued || (at + 1 < tokens_.size() && tokens_[at + 1].isGlued))
        continue;
      StringRef text = token.text;
      if (token.kind == Tok::A)
        token = {Tok::Iri, "<" + RdfNamespace.str() + "type>"};
      else if (token.kind == Tok::PrefixedName && canExpand_)
        expandName(token, hasHole.lookup(text.split(':').first));
      // SHACL replaces the text `$PATH`, and grlc the text `?_x`.
      else if (token.kind == Tok::Variable && text != "$PATH" && !text.starts_with("$_"))
        token.text[0] = '?';
    }
    return result;
  }

  /// Whether a dot between these two says nothing. `closesClause`: the first ends a FILTER or BIND.
  static bool isOptionalDot(const SpeltToken &before, bool closesClause, const SpeltToken &after) {
    if (before.isLoneHole || after.isLoneHole || after.kind == Tok::Dot ||
        before.kind == Tok::Dot || before.kind == Tok::LeftBrace)
      return false;
    return closesClause || before.kind == Tok::RightBrace ||
           llvm::is_contained({Tok::RightBrace, Tok::LeftBrace, Tok::Filter, Tok::Optional,
                               Tok::Minus, Tok::Bind, Tok::Values, Tok::Graph, Tok::Service},
                              after.kind);
  }

  std::vector<SpeltToken> withoutOptionalTokens(ArrayRef<SpeltToken> tokens) const {
    std::vector<SpeltToken> result;
    // `DELETE WHERE {}` is not `DELETE {}`, and likewise for CONSTRUCT.
    bool mayNeedWhere = llvm::any_of(tokens, [](const SpeltToken &token) {
      return llvm::is_contained({Tok::Construct, Tok::Insert, Tok::Delete}, token.kind);
    });
    Tok form = Tok::End;
    SmallVector<bool> opensClause;
    bool closesClause = false;
    for (auto [at, token] : llvm::enumerate(tokens)) {
      bool isOptional = false;
      if (at > 0 && at + 1 < tokens.size()) {
        const SpeltToken &before = tokens[at - 1], &after = tokens[at + 1];
        if (token.kind == Tok::Dot)
          isOptional = isOptionalDot(before, closesClause, after);
        else if (token.kind == Tok::Where && after.kind == Tok::LeftBrace)
          isOptional = !(mayNeedWhere && hasLoneHoles_) &&
                       (llvm::is_contained({Tok::Select, Tok::Ask, Tok::Describe}, form) ||
                        (form == Tok::Construct && before.kind == Tok::RightBrace));
        else if (token.kind == Tok::LeftParen)
          opensClause.push_back(
              before.kind == Tok::Filter || before.kind == Tok::Bind ||
              (before.kind == Tok::FunctionName && at > 1 && tokens[at - 2].kind == Tok::Filter));
      }
      closesClause = token.kind == Tok::RightParen && !opensClause.empty() &&
                     opensClause.pop_back_val() && !spelt_.hasStatements;
      if (llvm::is_contained(
              {Tok::Select, Tok::Ask, Tok::Describe, Tok::Construct, Tok::Insert, Tok::Delete},
              token.kind))
        form = token.kind;
      if (!isOptional)
        result.push_back(token);
    }
    return result;
  }

  /// Whether the prefix is in a hole or a pragma, or else in a name that has not been expanded.
  bool mentions(StringRef prefix, bool inNames) const {
    std::string start = prefix.str() + ":";
    return StringRef(spelt_.asides).contains(start) ||
           llvm::any_of(inNames ? tokens_ : ArrayRef(expanded_), [&](const SpeltToken &token) {
             return token.kind == Tok::PrefixedName && StringRef(token.text).starts_with(start);
           });
  }

  bool agreesOnPrefixes(const SpeltText &other, bool inNames) const {
    auto agrees = [&](const llvm::StringMap<std::string> &mine,
                      const llvm::StringMap<std::string> &theirs) {
      return llvm::all_of(mine, [&](const auto &prefix) {
        auto found = theirs.find(prefix.first());
        if (found != theirs.end() && found->second == prefix.second)
          return true;
        // The filling of a lone hole may use any prefix.
        return !(found != theirs.end() && hasLoneHoles_) && !carriesOption(prefix.first()) &&
               !mentions(prefix.first(), inNames);
      });
    };
    // Names may come before a later operation's declaration, so the outer ones count too.
    return agrees(namespaces_, other.namespaces_) && agrees(other.namespaces_, namespaces_) &&
           (!inNames || (agrees(outer_, other.outer_) && agrees(other.outer_, outer_)));
  }

  const SpeltTokens &spelt_;
  ArrayRef<SpeltToken> tokens_;
  /// The prefixes of the settings and the dialect; and those with the text's own over them.
  llvm::StringMap<std::string> outer_, namespaces_;
  bool hasLoneHoles_, canExpand_;
  std::vector<SpeltToken> expanded_;
};

} // namespace

static bool areReadAlike(const Job &left, const Job &right) {
  auto givenTo = [](const Job &job) { return std::set(job.given.begin(), job.given.end()); };
  return left.settings.dialect == right.settings.dialect &&
         left.settings.sparql12 == right.settings.sparql12 &&
         left.settings.base == right.settings.base && left.holeShapes == right.holeShapes &&
         givenTo(left) == givenTo(right);
}

/// For each reading, whether it is free of syntax errors.
static std::vector<bool> readingsThatParse(StringRef text, const Job &job) {
  auto parses = [&](StringRef reading) {
    Diagnostics errors;
    syntax::parse(reading, job.options.language, errors);
    return errors.empty();
  };
  std::vector<bool> result;
  for (const syntax::Reading &reading : job.asTemplate(text).readings)
    result.push_back(parses(reading.text));
  if (result.empty())
    result.push_back(parses(text));
  return result;
}

Likeness likenessOf(StringRef left, const Settings &ofLeft, StringRef right,
                    const Settings &ofRight) {
  Job leftJob(ofLeft), rightJob(ofRight);
  if (!areReadAlike(leftJob, rightJob))
    return Likeness::None;
  std::optional<SpeltTokens> leftTokens = spellTokens(left, leftJob);
  std::optional<SpeltTokens> rightTokens = spellTokens(right, rightJob);
  if (!leftTokens || !rightTokens || leftTokens->decorators != rightTokens->decorators)
    return Likeness::None;
  if (leftTokens->dependsOnLayout || rightTokens->dependsOnLayout)
    return left == right && ofLeft.prefixes == ofRight.prefixes ? Likeness::SameTokens
                                                                : Likeness::None;
  SpeltText first(*leftTokens, leftJob), second(*rightTokens, rightJob);
  if (first.hasTokensOf(second))
    return Likeness::SameTokens;
  // A dot or an `a` in the wrong place is an error, however little it would say.
  if (first.hasTreeOf(second) &&
      readingsThatParse(left, leftJob) == readingsThatParse(right, rightJob))
    return Likeness::SameTree;
  return Likeness::None;
}

} // namespace sparql_tidy
