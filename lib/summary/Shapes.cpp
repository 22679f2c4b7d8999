#include "summary/Shapes.h"

#include "support/Text.h"

#include <llvm/ADT/SetVector.h>

namespace sparql_tidy::summary {

namespace {

constexpr StringRef ShaclNamespace = "http://www.w3.org/ns/shacl#";

/// Whatever it leaves unread, such as sh:not, only narrows what a shape allows. So what it does
/// read still holds.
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
      auto addTo = [&](std::vector<size_t> &positions) {
        for (Term conjunct : conjunctsOf(node))
          positions.push_back(positionOf(conjunct));
      };
      if (node->isIri() && classes_.contains(node) && declared_.contains(node))
        addTo(shapes->ofClass[node->text]);
      for (auto [name, targeted] : {std::pair("targetClass", &shapes->ofClass),
                                    {"targetSubjectsOf", &shapes->ofSubjects},
                                    {"targetObjectsOf", &shapes->ofObjects}})
        for (Term target : values(node, name))
          if (target->isIri())
            addTo((*targeted)[target->text]);
    }
    // Reading one shape may call for others, or for itself again.
    while (shapes->nodes.size() < wanted_.size())
      shapes->nodes.push_back(nodeShape(wanted_[shapes->nodes.size()]));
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

  /// The members of a list that is a value of sh:`name`.
  std::vector<Term> list(Term cell, StringRef name) {
    std::vector<Term> members;
    while (cell && !cell->is(RdfNamespace, "nil")) {
      auto [first, rest] = cells_.lookup(cell);
      if (!first || !rest || members.size() > cells_.size()) {
        problem_ = ("sh:" + name + " must be a list").str();
        break;
      }
      members.push_back(first);
      cell = rest;
    }
    return members;
  }

  /// Where the shape will be in `Shapes::nodes`.
  size_t positionOf(Term node) {
    auto [entry, isNew] = positions_.try_emplace(node, wanted_.size());
    if (isNew)
      wanted_.push_back(node);
    return entry->second;
  }

  /// `shape`, and those that sh:node and sh:and add for the same nodes. Below a path they are for
  /// other nodes, so they are not followed there, except from `shape` itself.
  std::vector<Term> conjunctsOf(Term shape) {
    constexpr size_t MostConjuncts = 64;
    llvm::SetVector<Term, std::vector<Term>> found;
    found.insert(shape);
    auto add = [&](ArrayRef<Term> others) {
      for (Term other : others)
        if (isBinding(other) && found.size() < MostConjuncts)
          found.insert(other);
    };
    for (size_t next = 0; next < found.size(); ++next) {
      Term node = found[next];
      if (next > 0 && value(node, "path"))
        continue;
      add(values(node, "node"));
      for (Term members : values(node, "and"))
        add(list(members, "and"));
    }
    return found.takeVector();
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

  /// What `node` itself says of each value.
  PropertyShape kindsOf(Term node) {
    PropertyShape shape;
    if (Term datatype = value(node, "datatype"))
      shape.datatypes.push_back(datatype->text.str());
    for (Term type : values(node, "class"))
      if (type->isIri())
        shape.classes.push_back(type->text.str());
    for (Term range : list(value(node, "languageIn"), "languageIn"))
      shape.languages.push_back(range->text.lower());
    shape.allowsNodes = shape.datatypes.empty() && shape.languages.empty();
    shape.allowsLiterals = shape.classes.empty();
    if (Term kind = value(node, "nodeKind")) {
      shape.allowsNodes &= !kind->is(ShaclNamespace, "Literal");
      shape.allowsLiterals &= kind->text.ends_with("Literal");
    }
    return shape;
  }

  /// The kinds of value that at least one of `members` allows.
  PropertyShape kindsOfAny(ArrayRef<Term> members) {
    PropertyShape any;
    any.allowsLiterals = any.allowsNodes = false;
    bool allowsAnyDatatype = false;
    for (Term member : members) {
      if (!isBinding(member) || value(member, "path"))
        return {};
      PropertyShape one = kindsOf(member);
      any.allowsNodes |= one.allowsNodes;
      if (!one.allowsLiterals)
        continue;
      any.allowsLiterals = true;
      if (!one.languages.empty())
        one.datatypes = {RdfNamespace.str() + "langString"};
      allowsAnyDatatype |= one.datatypes.empty();
      if (!one.datatypes.empty() && !llvm::is_contained(any.datatypes, one.datatypes[0]))
        any.datatypes.push_back(one.datatypes[0]);
    }
    if (allowsAnyDatatype)
      any.datatypes.clear();
    return any;
  }

  /// Adds all that the property shape `part` says of the values of its path.
  void addPropertyShapes(Term part, std::vector<PropertyShape> &shapes) {
    PropertyShape own = kindsOf(part);
    own.minCount = count(part, "minCount").value_or(0);
    own.maxCount = count(part, "maxCount");
    size_t first = shapes.size();
    shapes.push_back(std::move(own));
    for (Term conjunct : conjunctsOf(part)) {
      if (conjunct != part) {
        shapes[first].nodes.push_back(positionOf(conjunct));
        if (value(conjunct, "path"))
          continue;
        shapes.push_back(kindsOf(conjunct));
      }
      for (StringRef name : {"or", "xone"})
        for (Term members : values(conjunct, name))
          shapes.push_back(kindsOfAny(list(members, name)));
    }
  }

  /// A property shape counts as a node shape that has only it.
  NodeShape nodeShape(Term node) {
    NodeShape shape;
    bool isOfProperty = value(node, "path") != nullptr;
    std::vector<std::string> allowed;
    for (Term ignored : list(value(node, "ignoredProperties"), "ignoredProperties"))
      allowed.push_back(ignored->text.str());
    for (Term part : isOfProperty ? ArrayRef(node) : values(node, "property")) {
      Term path = value(part, "path");
      if (!path || !path->isIri())
        continue;
      allowed.push_back(path->text.str());
      if (isBinding(part))
        addPropertyShapes(part, shape.properties[path->text]);
    }
    llvm::sort(allowed);
    if (!isOfProperty && isTrue(node, "closed"))
      shape.allowed = std::move(allowed);
    return shape;
  }

  /// The shapes that something has to conform to, and the position of each.
  std::vector<Term> wanted_;
  DenseMap<Term, size_t> positions_;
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
           quad.triple[1]->is(ShaclNamespace, "path") ||
           quad.triple[1]->is(ShaclNamespace, "closed");
  });
}

Expected<Summary> readShapes(ArrayRef<Quad> description) { return ShapeReader(description).read(); }

} // namespace sparql_tidy::summary
