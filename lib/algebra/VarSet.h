#pragma once

#include "rdf/Term.h"

#include <llvm/ADT/SmallBitVector.h>

namespace sparql_tidy {

/// A set of the variables of one `TermTable`. It needs no memory of its own for the first 57.
class VarSet {
public:
  VarSet() = default;
  explicit VarSet(ArrayRef<Term> variables) {
    for (Term variable : variables)
      insert(variable);
  }

  void insert(Term variable) {
    if (variable->id >= bits_.size())
      bits_.resize(variable->id + 1);
    bits_.set(variable->id);
  }
  void erase(Term variable) {
    if (variable->id < bits_.size())
      bits_.reset(variable->id);
  }
  /// False for a constant.
  bool contains(Term term) const {
    return term->isVariable() && term->id < bits_.size() && bits_.test(term->id);
  }
  bool empty() const { return bits_.none(); }
  size_t size() const { return bits_.count(); }
  bool intersects(const VarSet &other) const { return bits_.anyCommon(other.bits_); }
  bool isSubsetOf(const VarSet &other) const { return !bits_.test(other.bits_); }

  VarSet &operator|=(const VarSet &other) {
    bits_ |= other.bits_;
    return *this;
  }
  VarSet &operator&=(const VarSet &other) {
    bits_ &= other.bits_;
    return *this;
  }
  VarSet &operator-=(const VarSet &other) {
    bits_.reset(other.bits_);
    return *this;
  }
  friend VarSet operator|(VarSet a, const VarSet &b) { return std::move(a |= b); }
  friend VarSet operator&(VarSet a, const VarSet &b) { return std::move(a &= b); }
  friend VarSet operator-(VarSet a, const VarSet &b) { return std::move(a -= b); }
  friend bool operator==(const VarSet &a, const VarSet &b) {
    return a.isSubsetOf(b) && b.isSubsetOf(a);
  }

  /// In the order in which the table first saw them.
  SmallVector<Term, 8> in(const TermTable &terms) const {
    SmallVector<Term, 8> variables;
    for (unsigned id : bits_.set_bits())
      variables.push_back(terms.variableAt(id));
    return variables;
  }

private:
  llvm::SmallBitVector bits_;
};

} // namespace sparql_tidy
