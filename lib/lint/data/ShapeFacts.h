// What SHACL shapes say of the nodes of a query.
#pragma once

#include "lint/data/Regions.h"
#include "summary/Shapes.h"

namespace sparql_tidy::lint::data {

/// A shape that a node has to conform to, and the step that makes it so.
struct ShapeInForce {
  const summary::NodeShape *shape;
  const Step *reason;
  /// The class that it targets; empty if it applies because of a property.
  StringRef type;

  bool forbids(Term property) const;
};

/// By the classes that the query states for `node`, its properties, and `sh:class` or `sh:node` on
/// the way to it. `without` is taken not to be there.
SmallVector<ShapeInForce, 2> shapesAt(const summary::Shapes &shapes, const Region &region,
                                      Term node, const Step *without = nullptr);
/// Those that the objects of `step` have to conform to.
SmallVector<const summary::PropertyShape *, 2>
propertyShapesOf(const summary::Shapes &shapes, const Region &region, const Step &step);

} // namespace sparql_tidy::lint::data
