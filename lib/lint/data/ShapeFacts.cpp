#include "lint/data/ShapeFacts.h"

namespace sparql_tidy::lint::data {

using summary::PropertyShape;
using summary::Shapes;

static ArrayRef<PropertyShape> shapesOfProperty(const summary::NodeShape &shape, Term property) {
  auto found = shape.properties.find(property->text);
  return found == shape.properties.end() ? ArrayRef<PropertyShape>() : ArrayRef(found->second);
}

bool ShapeInForce::forbids(Term property) const {
  return (shape->allowed && !llvm::is_contained(*shape->allowed, property->text)) ||
         llvm::any_of(shapesOfProperty(*shape, property),
                      [](const PropertyShape &values) { return values.maxCount == 0U; });
}

/// `hops` is how many steps back `sh:class` and `sh:node` are followed.
static SmallVector<ShapeInForce, 2> shapesWithin(unsigned hops, const Shapes &shapes,
                                                 const Region &region, Term node,
                                                 const Step *without) {
  constexpr size_t MostSteps = 16;
  SmallVector<ShapeInForce, 2> found;
  Steps steps = region.stepsAt(node);
  for (const Step *step : ArrayRef(steps).take_front(MostSteps)) {
    auto addShapes = [&](ArrayRef<size_t> positions, StringRef type) {
      for (size_t position : positions)
        if (const summary::NodeShape *shape = &shapes.nodes[position];
            llvm::none_of(found, [&](const ShapeInForce &old) { return old.shape == shape; }))
          found.push_back({shape, step, type});
    };
    auto add = [&](const llvm::StringMap<std::vector<size_t>> &index, StringRef iri) {
      if (auto entry = index.find(iri); entry != index.end())
        addShapes(entry->second, &index == &shapes.ofClass ? iri : "");
    };
    if (step == without)
      continue;
    if (step->subject == node) {
      add(shapes.ofSubjects, step->property->text);
      if (Term type = step->statedClass())
        add(shapes.ofClass, type->text);
      continue;
    }
    add(shapes.ofObjects, step->property->text);
    // A step from outside may start at a variable that is another one here.
    bool isOwn = llvm::is_contained(llvm::make_pointer_range(region.steps), step);
    if (hops == 0 || step->isRepeated || !(isOwn || region.shared.contains(step->subject)))
      continue;
    for (const ShapeInForce &before :
         shapesWithin(hops - 1, shapes, region, step->subject, without))
      for (const PropertyShape &values : shapesOfProperty(*before.shape, step->property)) {
        for (StringRef type : values.classes)
          add(shapes.ofClass, type);
        addShapes(values.nodes, "");
      }
  }
  return found;
}

SmallVector<ShapeInForce, 2> shapesAt(const Shapes &shapes, const Region &region, Term node,
                                      const Step *without) {
  constexpr unsigned MostHops = 2;
  return shapesWithin(MostHops, shapes, region, node, without);
}

SmallVector<const PropertyShape *, 2> propertyShapesOf(const Shapes &shapes, const Region &region,
                                                       const Step &step) {
  // The subject is the variable of the region that has the step.
  const Region *home = &region;
  while (home && !llvm::is_contained(llvm::make_pointer_range(home->steps), &step))
    home = home->parent;
  SmallVector<const PropertyShape *, 2> found;
  if (home && !step.isRepeated)
    for (const ShapeInForce &inForce : shapesAt(shapes, *home, step.subject))
      llvm::append_range(found,
                         llvm::make_pointer_range(shapesOfProperty(*inForce.shape, step.property)));
  return found;
}

} // namespace sparql_tidy::lint::data
