// Triples, terms and paths. Numbers are sections of SPARQL 1.1 Query.
#include "algebra/Translator.h"
#include "rdf/Iri.h"
#include "support/Limits.h"

namespace sparql_tidy {

using syntax::Tok;

void Translator::statement(const Node *node, SmallVectorImpl<TriplePattern> &found) {
  size_t first = found.size();
  Term subject = graphNode(node->children[0], found);
  properties(subject, node->children[0], node->children.drop_front(), found);
  for (size_t index = first; index < found.size(); ++index) {
    found[index].original = true;
    found[index].statement = node;
    found[index].index = index - first;
    found[index].siblings = found.size() - first;
  }
}

bool Translator::isMagic(Term iri) {
  auto isListed = [&](ArrayRef<StringRef> starts) {
    return llvm::any_of(starts, [&](StringRef start) {
      return iri->text.size() >= start.size() && iri->text[start.size() - 1] == start.back() &&
             iri->text.starts_with(start);
    });
  };
  if (!iri->isIri() || reading_ != Terms::Pattern)
    return false;
  if (!isListed(options_.language.dialect->hints))
    return isListed(options_.language.dialect->magic);
  operation_->frozen = HasHints;
  return true;
}

static bool anyLink(const Path *path, function_ref<bool(Term)> test) {
  return path->iri ? test(path->iri)
                   : llvm::any_of(path->parts, [&](const Path *p) { return anyLink(p, test); });
}

void Translator::properties(Term subject, const Node *subjectNode, ArrayRef<const Node *> list,
                            SmallVectorImpl<TriplePattern> &found) {
  for (const Node *property : list) {
    const Node *verb = property->children[0];
    TriplePattern triple{.subject = subject};
    if (verb->kind < Kind::PathAlternative)
      triple.predicate = term(verb);
    else if (triple.path = path(verb); triple.path->iri)
      triple.predicate = std::exchange(triple.path, nullptr)->iri;
    triple.magic = triple.path ? anyLink(triple.path, [&](Term iri) { return isMagic(iri); })
                               : isMagic(triple.predicate);
    Term lastReifier = nullptr;
    for (const Node *item : property->children.drop_front()) {
      auto asserted = [&] { return terms_.triple(subject, triple.predicate, triple.object); };
      if (item->kind == Kind::Option) {
        useExtension();
        found.back().magic = true;
        for (const Node *variable : item->children)
          found.push_back({term(variable),
                           triple.predicate,
                           term(variable),
                           triple.path,
                           true,
                           false,
                           0,
                           0,
                           nullptr,
                           {variable, verb, variable}});
      } else if (item->kind == Kind::Reifier) {
        lastReifier = reifier(item, item, asserted(), found);
      } else if (item->kind == Kind::Annotation) {
        Term name = lastReifier ? lastReifier : reifier(nullptr, item, asserted(), found);
        properties(name, item, item->children, found);
        lastReifier = nullptr;
      } else {
        // The triple goes ahead of those inside its object, as it is written.
        size_t slot = found.size();
        found.emplace_back();
        triple.object = graphNode(item, found);
        triple.nodes = {subjectNode, verb, item};
        found[slot] = triple;
        lastReifier = nullptr;
      }
    }
  }
}

Term Translator::reifier(const Node *name, const Node *place, Term triple,
                         SmallVectorImpl<TriplePattern> &found) {
  Term subject = name && !name->children.empty() ? term(name->children[0]) : blankNode(place, "");
  found.push_back({.subject = subject,
                   .predicate = terms_.iri(RdfNamespace, "reifies"),
                   .object = triple,
                   .nodes = {place, place, place}});
  return subject;
}

Term Translator::graphNode(const Node *node, SmallVectorImpl<TriplePattern> &found) {
  if (node->kind == Kind::BlankNode) {
    Term subject = blankNode(node, "");
    properties(subject, node, node->children, found);
    return subject;
  }
  if (node->kind == Kind::Reified) {
    Term subject = graphNode(node->children[0], found);
    Term predicate = term(node->children[1]);
    Term triple = terms_.triple(subject, predicate, graphNode(node->children[2], found));
    return reifier(node->child(Kind::Reifier), node, triple, found);
  }
  if (node->kind != Kind::Collection)
    return term(node);
  Term nil = terms_.iri(RdfNamespace, "nil");
  Term head = node->children.empty() ? nil : blankNode(node, "");
  Term cell = head;
  for (const Node *member : node->children) {
    Term value = graphNode(member, found);
    Term rest = member == node->children.back() ? nil : blankNode(node, "");
    found.push_back({.subject = cell,
                     .predicate = terms_.iri(RdfNamespace, "first"),
                     .object = value,
                     .nodes = {node, node, member}});
    found.push_back({.subject = cell,
                     .predicate = terms_.iri(RdfNamespace, "rest"),
                     .object = rest,
                     .nodes = {node, node, node}});
    cell = rest;
  }
  return head;
}

Term Translator::term(const Node *node) {
  switch (node->kind) {
  case Kind::Iri: return iri(node);
  case Kind::Literal: return literal(node);
  case Kind::BlankLabel: return blankNode(node, tree_.textOf(node).drop_front(2));
  case Kind::BlankNode: return blankNode(node, "");
  case Kind::Backquoted: return backquoted(node);
  case Kind::TripleTerm: {
    Term subject = term(node->children[0]);
    Term predicate = term(node->children[1]);
    return terms_.triple(subject, predicate, term(node->children[2]));
  }
  default: break;
  }
  if (reading_ == Terms::InsertData || reading_ == Terms::DeleteData)
    error(node->span, "INSERT DATA and DELETE DATA cannot hold a variable")
        .advise("to use variables, write INSERT or DELETE with a WHERE clause");
  if (options_.language.isData)
    error(node->span, "data cannot hold a variable");
  Term variable = terms_.variable(tree_.textOf(node).drop_front());
  if (variable->id < limits::Variables)
    return variable;
  if (!std::exchange(tooLarge_, true))
    error(node->span, "there are more variables than the limit of " + Twine(limits::Variables));
  return terms_.variableAt(0);
}

/// All that is kept of the expression is that its variables are in use.
Term Translator::backquoted(const Node *node) {
  useExtension();
  operation_->given |= expression(node->children[0], Aggregates::Allowed)->variables;
  return terms_.iri(tree_.textOf(node));
}

Term Translator::blankNode(const Node *node, StringRef label) {
  if (reading_ == Terms::DeleteTemplate || reading_ == Terms::DeleteData)
    error(node->span, "a blank node cannot be deleted by name, for it would be a new one")
        .advise("match it with a variable in a WHERE clause");
  if (!label.empty() && (reading_ == Terms::Pattern || reading_ == Terms::InsertData)) {
    auto [scope, first] = labels_.try_emplace(label, scope_, node->span).first->second;
    if (scope != scope_)
      error(node->span, "_:" + label + " is already used in another " +
                            (reading_ == Terms::Pattern ? "block of triple patterns" : "operation"))
          .note(first, "it is first used here")
          .advise("a blank node cannot link two of them; in a pattern, use a variable");
  }
  // No written label starts with a hyphen.
  std::string name = label.empty() ? "-q" + std::to_string(blankNodes_++) : label.str();
  return reading_ == Terms::Pattern ? terms_.variable("_:" + name) : terms_.blank(name);
}

std::string Translator::resolved(uint32_t token) {
  std::string storage;
  std::string iri =
      resolveIri(base_, syntax::unescape(tree_.textOf(token).drop_front().drop_back(), storage));
  query_.hasRelativeIri |= !isAbsoluteIri(iri);
  return iri;
}

/// A namespace is resolved before a name is added to it (4.1.1). If it is relative, as `<>` is,
/// that may give another IRI than resolving the two together.
static bool resolvesAsWritten(StringRef space, StringRef local) {
  constexpr StringRef AnyBase = "http://host/folder/file";
  return isAbsoluteIri(space) ||
         resolveIri(AnyBase, space) + local.str() == resolveIri(AnyBase, (space + local).str());
}

/// Four prefixes mean the same everywhere.
static StringRef assumedNamespace(StringRef prefix, Arena &arena) {
  for (auto [name, space] : {std::pair("rdf", RdfNamespace),
                             {"rdfs", RdfsNamespace},
                             {"owl", OwlNamespace},
                             {"xsd", XsdNamespace}})
    if (prefix == name)
      return space;
  return StringRef("{" + prefix.str() + ":").copy(arena);
}

Term Translator::iri(const Node *node) {
  if (Term unknown = unknownTerm(node))
    return unknown;
  StringRef text = tree_.textOf(node);
  if (tree_.firstKind(node) == Tok::A)
    return terms_.iri(RdfNamespace, "type");
  if (tree_.firstKind(node) == Tok::Iri)
    return terms_.iri(resolved(node->firstToken));
  auto [name, local] = text.split(':');
  std::string storage;
  local = syntax::unescape(local, storage);
  if (auto declared = prefixes_.find(name); declared != prefixes_.end()) {
    Term whole = terms_.iri(declared->second, local);
    // `mayCoincide` takes a reference without a path to be equal to any with its fragment.
    if (!whole->isUnknown() && !resolvesAsWritten(declared->second, local))
      terms_.iri(whole->text.substr(whole->text.find('#')));
    return whole;
  }
  for (ArrayRef<Prefix> given : {options_.prefixes, options_.language.dialect->prefixes})
    if (const Prefix *prefix = findNamed(given, name))
      return terms_.iri(prefix->iri, local);
  Span place{node->span.begin, node->span.begin + static_cast<uint32_t>(name.size()) + 1};
  if (!options_.isInProgram && !hasHole(syntax::HoleRole::Prologue))
    error(place, "the prefix '" + name + ":' is not declared", UndeclaredPrefixRule);
  query_.hasUnknownTerms = true;
  // Once is enough for each prefix.
  return terms_.iri(prefixes_[name] = assumedNamespace(name, algebra_.arena()), local);
}

Term Translator::literal(const Node *node) {
  if (Term unknown = unknownTerm(node))
    return unknown;
  StringRef text = tree_.textOf(node->firstToken);
  switch (tree_.firstKind(node)) {
  case Tok::Integer: return terms_.literal(text, Datatype::Integer);
  case Tok::Decimal: return terms_.literal(text, Datatype::Decimal);
  case Tok::Double: return terms_.literal(text, Datatype::Double);
  case Tok::True: return terms_.boolean(true);
  case Tok::False: return terms_.boolean(false);
  default: break;
  }
  std::string storage;
  text = syntax::unescape(syntax::stringContents(text), storage);
  if (!node->children.empty()) {
    Term datatype = iri(node->children[0]);
    return query_.hasUnknownTerms && datatype->isUnknown()
               ? terms_.iri(datatype->text, tree_.textOf(node))
               : terms_.literal(text, datatype->text);
  }
  bool tagged = node->endToken > node->firstToken + 1;
  return terms_.string(text, tagged ? tree_.textOf(node->firstToken + 1).drop_front() : "");
}

const Path *Translator::path(const Node *node) {
  if (node->kind == Kind::Iri)
    return algebra_.path(Path::Link, {}, iri(node));
  SmallVector<const Path *> parts;
  for (const Node *child : node->children)
    parts.push_back(path(child));
  switch (node->kind) {
  case Kind::PathAlternative: return algebra_.path(Path::Alternative, parts);
  case Kind::PathSequence: return algebra_.path(Path::Sequence, parts);
  case Kind::PathInverse: return algebra_.path(Path::Inverse, parts);
  case Kind::PathNegated:
    // It tells properties apart by their names.
    if (options_.reading || query_.hasUnknownTerms)
      operation_->frozen = "an unknown property may be among those that a path leaves out";
    return algebra_.path(Path::Negated, parts);
  case Kind::PathRepeat: {
    Tok mark = tree_.tokens[node->endToken - 1].kind;
    // Nothing is claimed of a query with a count, so the widest repetition can stand in.
    if (mark == Tok::RightBrace)
      mark = Tok::Star;
    return algebra_.path(mark == Tok::Star
                             ? Path::ZeroOrMore
                             : (mark == Tok::Plus ? Path::OneOrMore : Path::ZeroOrOne),
                         parts);
  }
  default: return parts[0];
  }
}

} // namespace sparql_tidy
