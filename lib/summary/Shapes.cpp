#include "summary/Shapes.h"

#include "support/Text.h"

#include <llvm/ADT/SetVector.h>

namespace sparql_tidy::summary {

namespace {

constexpr StringRef ShaclNamespace = "http://www.w3.org/ns/shacl#";

/// Whatever it leaves unread, such as sh:or, only narrows what a shape allows. So what it does read
/// still holds.
class ShapeReader {
public:
  explicit ShapeReader(ArrayRef<Quad> description) {
    for (const auto &[triple, graph] : description) {
      auto [subject, predicate, object] = triple;
      if (StringRef name = predicate->text; name.consume_front(ShaclNamespace)) {
        nodes_.insert(subject);
        values_[{subject, name}].insert(object);
      } else if (predicate->is(RdfNamespace, "first")) {
        cells_[subject].first = object;
      } else if (predicate->is(RdfNamespace, "rest")) {
        cells_[subject].second = object;
      } else if (predicate->is(RdfNamespace, "type")) {
        if (object->is(RdfsNamespace, "Class"))
          classes_.insert(subject);
        if (object->is(ShaclNamespace, "NodeShape"))
          declared_.insert(subject);
      }
    }
  }

  Expected<Summary> read() {
    auto shapes = std::make_shared<Shapes>();
    for (Term node : nodes_) {
      if (!isBinding(node) || value(node, "path"))
        continue;
      NodeShape shape = nodeShape(node);
      if (node->isIri() && classes_.contains(node) && declared_.contains(node))
        shapes->ofClass[node->text].push_back(shape);
      for (auto [name, targeted] : {std::pair("targetClass", &shapes->ofClass),
                                    {"targetSubjectsOf", &shapes->ofSubjects},
                                    {"targetObjectsOf", &shapes->ofObjects}})
        for (Term target : values(node, name))
          if (target->isIri())
            (*targeted)[target->text].push_back(shape);
    }
    if (!problem_.empty())
      return failure(problem_);
    if (shapes->ofClass.empty() && shapes->ofSubjects.empty() && shapes->ofObjects.empty())
      return failure("no shape in force targets a class or a property, so these shapes say "
                     "nothing of a query");
    Summary summary;
    summary.listsAllProperties = summary.listsAllClasses = summary.holdsValues = false;
    summary.shapes = std::move(shapes);
    return summary;
  }

private:
  ArrayRef<Term> values(Term node, StringRef name) const {
    auto found = values_.find({node, name});
    return found == values_.end() ? ArrayRef<Term>() : found->second.getArrayRef();
  }

  Term value(Term node, StringRef name) const {
    ArrayRef<Term> all = values(node, name);
    return all.empty() ? nullptr : all.front();
  }

  bool isTrue(Term node, StringRef name) const {
    Term given = value(node, name);
    return given && given->type == Datatype::Boolean && given->text == "true";
  }

  /// People keep data that a shape only warns of.
  bool isBinding(Term shape) const {
    Term severity = value(shape, "severity");
    return !isTrue(shape, "deactivated") &&
           (!severity || severity->is(ShaclNamespace, "Violation"));
  }

  std::vector<std::string> list(Term node, StringRef name) {
    std::vector<std::string> members;
    Term cell = value(node, name);
    while (cell && !cell->is(RdfNamespace, "nil")) {
      auto [first, rest] = cells_.lookup(cell);
      if (!first || !rest || members.size() > cells_.size()) {
        problem_ = ("sh:" + name + " must be a list").str();
        break;
      }
      members.push_back(first->text.str());
      cell = rest;
    }
    return members;
  }

  std::optional<uint64_t> count(Term node, StringRef name) {
    constexpr size_t Shown = 40;
    Term given = value(node, name);
    uint64_t number = 0;
    if (!given)
      return std::nullopt;
    if (given->text.ltrim('+').getAsInteger(10, number))
      problem_ =
          ("sh:" + name + " must be a count, not '" + firstCharacters(given->text, Shown) + "'")
              .str();
    return number;
  }

  PropertyShape propertyShape(Term node) {
    PropertyShape shape;
    if (Term datatype = value(node, "datatype"))
      shape.datatype = datatype->text.str();
    for (Term type : values(node, "class"))
      if (type->isIri())
        shape.classes.push_back(type->text.str());
    for (StringRef range : list(node, "languageIn"))
      shape.languages.push_back(range.lower());
    shape.allowsNodes = shape.datatype.empty() && shape.languages.empty();
    shape.allowsLiterals = shape.classes.empty();
    if (Term kind = value(node, "nodeKind")) {
      shape.allowsNodes &= !kind->is(ShaclNamespace, "Literal");
      shape.allowsLiterals &= kind->text.ends_with("Literal");
    }
    shape.minCount = count(node, "minCount").value_or(0);
    shape.maxCount = count(node, "maxCount");
    return shape;
  }

  NodeShape nodeShape(Term node) {
    NodeShape shape;
    std::vector<std::string> allowed = list(node, "ignoredProperties");
    for (Term part : values(node, "property")) {
      Term path = value(part, "path");
      if (!path || !path->isIri())
        continue;
      allowed.push_back(path->text.str());
      if (isBinding(part))
        shape.properties[path->text].push_back(propertyShape(part));
    }
    llvm::sort(allowed);
    if (isTrue(node, "closed"))
      shape.allowed = std::move(allowed);
    return shape;
  }

  llvm::SetVector<Term> nodes_;
  /// By subject, and by the local name of a term of SHACL.
  DenseMap<std::pair<Term, StringRef>, llvm::SmallSetVector<Term, 1>> values_;
  /// The first and the rest of each list.
  DenseMap<Term, std::pair<Term, Term>> cells_;
  /// What is both a class and a declared shape targets itself.
  llvm::DenseSet<Term> classes_, declared_;
  std::string problem_;
};

} // namespace

bool hasShapes(ArrayRef<Quad> description) {
  return llvm::any_of(description, [](const Quad &quad) {
    return quad.triple[1]->is(ShaclNamespace, "property") ||
           quad.triple[1]->is(ShaclNamespace, "closed");
  });
}

Expected<Summary> readShapes(ArrayRef<Quad> description) { return ShapeReader(description).read(); }

} // namespace sparql_tidy::summary
