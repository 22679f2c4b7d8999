#include "rdf/Term.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringSwitch.h>
#include <llvm/Support/xxhash.h>

namespace sparql_tidy {

static Datatype classify(StringRef datatype) {
  if (!datatype.consume_front(XsdNamespace))
    return Datatype::Other;
  return llvm::StringSwitch<Datatype>(datatype)
      .Case("string", Datatype::String)
      .Cases("integer", "long", "int", "short", "byte", Datatype::Integer)
      .Cases("nonNegativeInteger", "positiveInteger", "nonPositiveInteger", Datatype::Integer)
      .Cases("negativeInteger", "unsignedLong", "unsignedInt", Datatype::Integer)
      .Cases("unsignedShort", "unsignedByte", Datatype::Integer)
      .Case("decimal", Datatype::Decimal)
      .Case("float", Datatype::Float)
      .Case("double", Datatype::Double)
      .Case("boolean", Datatype::Boolean)
      .Case("dateTime", Datatype::DateTime)
      .Case("date", Datatype::Date)
      .Default(Datatype::Other);
}

unsigned TermTable::ByContent::getHashValue(Term term) {
  if (term->isTriple())
    return llvm::hash_combine(term->parts[0], term->parts[1], term->parts[2]);
  uint64_t hash = llvm::xxh3_64bits(term->text) + static_cast<unsigned>(term->kind);
  return term->language.empty() ? hash : hash ^ llvm::xxh3_64bits(term->language);
}

bool TermTable::ByContent::isEqual(Term a, Term b) {
  if (a == b)
    return true;
  if (a == getEmptyKey() || a == getTombstoneKey() || b == getEmptyKey() || b == getTombstoneKey())
    return false;
  return a->kind == b->kind && a->text == b->text && a->datatype == b->datatype &&
         a->language == b->language && a->parts == b->parts;
}

Term TermTable::intern(const TermData &key) {
  auto [slot, added] = terms_.insert(&key);
  if (!added)
    return *slot;
  auto *term = new (arena_) TermData(key);
  term->text = key.text.copy(arena_);
  term->datatype = key.datatype.copy(arena_);
  term->language = key.language.copy(arena_);
  term->id = term->isVariable() ? variables_.size() : terms_.size() - variables_.size() - 1;
  if (term->isVariable())
    variables_.push_back(term);
  return *slot = term;
}

Term TermTable::iri(StringRef space, StringRef name) {
  return iri(llvm::SmallString<128>{space, name});
}

Term TermTable::literal(StringRef lexical, StringRef datatype) {
  return intern({.kind = TermKind::Literal,
                 .type = classify(datatype),
                 .text = lexical,
                 .datatype = datatype});
}

Term TermTable::literal(StringRef lexical, Datatype type) {
  static constexpr StringRef Names[] = {"integer", "decimal", "float",    "double", "string",
                                        "",        "boolean", "dateTime", "date"};
  llvm::SmallString<64> datatype{XsdNamespace, Names[static_cast<size_t>(type)]};
  return intern({.kind = TermKind::Literal, .type = type, .text = lexical, .datatype = datatype});
}

Term TermTable::string(StringRef text, StringRef language) {
  if (language.empty())
    return literal(text, Datatype::String);
  llvm::SmallString<64> datatype{RdfNamespace,
                                 language.contains("--") ? "dirLangString" : "langString"};
  Term term = intern({.kind = TermKind::Literal,
                      .type = Datatype::LangString,
                      .text = text,
                      .datatype = datatype,
                      .language = language.lower()});
  term->hadCapitalTag |= term->language != language;
  return term;
}

Term TermTable::triple(Term subject, Term predicate, Term object) {
  return intern({.kind = TermKind::Triple,
                 .ground = subject->ground && predicate->ground && object->ground,
                 .parts = {subject, predicate, object}});
}

SmallVector<StringRef, 16> TermTable::iris() const {
  SmallVector<StringRef, 16> found;
  for (Term term : terms_)
    if (term->isIri())
      found.push_back(term->text);
  return found;
}

Term TermTable::freshBlank() { return blank("-" + std::to_string(blanks_++)); }

Term TermTable::import(Term foreign) {
  if (foreign->isTriple())
    return triple(import(foreign->parts[0]), import(foreign->parts[1]), import(foreign->parts[2]));
  return intern(*foreign);
}

} // namespace sparql_tidy
