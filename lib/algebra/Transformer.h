#pragma once

#include "algebra/Query.h"

namespace sparql_tidy {

/// Rebuilds the algebra from the leaves up. A subclass overrides what it changes, and calls the
/// method that it overrides for the parts. What does not change is not copied.
class Transformer {
public:
  explicit Transformer(Algebra &algebra) : algebra_(algebra) {}
  Transformer(const Transformer &) = delete;
  Transformer &operator=(const Transformer &) = delete;
  virtual ~Transformer() = default;

  /// Changes its pattern, its templates and the graphs that it names.
  void transform(Operation &operation);

  virtual const Pattern *pattern(const Pattern *node);
  virtual const Expr *expression(const Expr *node);
  /// Sees constants, and variables where a constant could stand; never null.
  virtual Term term(Term node) { return node; }

protected:
  Algebra &algebra_;

private:
  // Each of these changes its argument in place, and says whether it did.
  bool change(Term &node);
  bool change(const Path *&path);
  bool change(TriplePattern &triple);
  bool change(const Expr *&node);
  bool change(const Pattern *&node);
  bool change(Assignment &assignment) { return change(assignment.expression); }
  bool change(OrderKey &key) { return change(key.expression); }
  bool change(Selection &selection);
  template <typename T> bool change(ArrayRef<T> &items);
};

} // namespace sparql_tidy
