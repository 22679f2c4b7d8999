#include "verify/prover/ModelFinder.h"

#include "verify/prover/Samples.h"

#include <llvm/ADT/IntEqClasses.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/SmallBitVector.h>

namespace sparql_tidy::verify {

constexpr size_t CallsPerStep = 2;

namespace {

/// Classes that functions link to each other; they are solved together, and apart from the rest.
struct Component {
  SmallVector<Symbol> roots;
  SmallVector<Symbol> calls;
  llvm::SmallSetVector<Term, 8> constants;
};

class ModelFinder {
public:
  ModelFinder(const Branch &branch, ArrayRef<Term> hints, Budget &budget)
      : branch_(branch), symbols_(branch.symbols()), terms_(branch.calculator().terms()),
        hints_(hints), budget_(budget), values_(symbols_.size()), exposed_(symbols_.size()) {
    for (Symbol symbol = 0; symbol < symbols_.size(); ++symbol) {
      if (symbols_[symbol].exposed)
        exposed_.set(branch.root(symbol));
      if (symbols_[symbol].isConstant)
        values_[symbol] = symbols_[symbol].constant;
    }
  }

  enum class Calls : uint8_t { OnlyAgreed, Any };

  Model run(ModelUse use) {
    bool forWitness = use == ModelUse::AsWitness;
    isThorough_ = forWitness;
    for (const Component &component : components())
      if (!(forWitness && solve(component, Calls::OnlyAgreed)) && !solve(component, Calls::Any))
        return {{}, component.calls};
    std::vector<Term> result(forWitness ? symbols_.size() : 0);
    for (Symbol symbol = 0; symbol < result.size(); ++symbol)
      if (branch_.root(symbol) == symbol)
        result[symbol] = values_[symbol] ? *values_[symbol] : anyTerm(symbol);
    return {std::move(result), {}};
  }

private:
  static constexpr uint64_t TriesPerComponent = 3000;

  SmallVector<Component, 0> components() const {
    llvm::IntEqClasses linked(symbols_.size());
    auto anchor = [&](Symbol call) {
      return values_[branch_.root(call)] ? call : branch_.root(call);
    };
    for (Symbol call = 0; call < symbols_.size(); ++call)
      for (Symbol argument : symbols_[call].arguments)
        if (!values_[branch_.root(argument)])
          linked.join(anchor(call), branch_.root(argument));
    SmallVector<Component, 0> found;
    llvm::SmallDenseMap<unsigned, size_t> places;
    for (Symbol call = 0; call < symbols_.size(); ++call) {
      if (!symbols_[call].application)
        continue;
      size_t place =
          places.try_emplace(linked.findLeader(anchor(call)), found.size()).first->second;
      Component &component = place == found.size() ? found.emplace_back() : found[place];
      component.calls.push_back(call);
      for (Symbol member : llvm::concat<const Symbol>(symbols_[call].arguments, ArrayRef(call))) {
        Symbol root = branch_.root(member);
        if (symbols_[root].constant && symbols_[root].constant->type != Datatype::Boolean)
          component.constants.insert(symbols_[root].constant);
        if (!values_[root] && !llvm::is_contained(component.roots, root))
          component.roots.push_back(root);
      }
    }
    return found;
  }

  Term anyTerm(Symbol root) {
    Kinds kinds = symbols_[root].kinds;
    if (kinds & kinds::Iri)
      return sampleIri(root, terms_);
    if (kinds & kinds::Literal)
      return terms_.string("v" + std::to_string(root));
    if (kinds & kinds::Blank)
      return terms_.blank("n" + std::to_string(root));
    Term iri = sampleIri(root, terms_);
    return terms_.triple(iri, iri, iri);
  }

  bool solve(const Component &component, Calls allowed) {
    agreedOnly_ = allowed == Calls::OnlyAgreed;
    Budget share(budget_, isThorough_ ? TriesPerComponent : TriesPerComponent / 15);
    return extend(component, share);
  }

  bool fits(Symbol root, Term term) const {
    if (!(kindOf(term) & symbols_[root].kinds))
      return false;
    if (exposed_[root])
      for (unsigned other : exposed_.set_bits())
        if (values_[other] == term)
          return false;
    return llvm::none_of(branch_.disequalities(), [&](const Disequality &disequality) {
      Symbol a = branch_.root(disequality.a);
      Symbol b = branch_.root(disequality.b);
      return (a == root && values_[b] == term) || (b == root && values_[a] == term);
    });
  }

  /// Computes the calls whose arguments are known, noting the roots that get a value.
  bool compute(const Component &component, SmallVectorImpl<Symbol> &assigned) {
    for (bool progress = true; std::exchange(progress, false);)
      for (Symbol call : component.calls) {
        Function function = symbols_[call].application->function;
        SmallVector<Term, 4> arguments;
        for (Symbol argument : symbols_[call].arguments)
          if (const std::optional<Term> &value = values_[branch_.root(argument)])
            arguments.push_back(*value);
        if (arguments.size() < symbols_[call].arguments.size() || !isComputable(call))
          continue;
        Term result = branch_.calculator().apply(function, arguments);
        Symbol root = branch_.root(call);
        if (!budget_.spend(branch_.calculator().costOf(arguments, result)) ||
            (agreedOnly_ && isDisputed(function, arguments, result)) ||
            (values_[root] ? values_[root] != result : !fits(root, result)))
          return false;
        if (!values_[root]) {
          values_[root] = result;
          assigned.push_back(root);
          progress = true;
        }
      }
    return true;
  }

  bool isComputable(Symbol call) const {
    Function function = symbols_[call].application->function;
    return function != Function::Extension && function != Function::Now;
  }

  /// An input rather than a result, if there is one left.
  std::optional<Symbol> nextRoot(const Component &component) const {
    std::optional<Symbol> found;
    for (Symbol root : component.roots) {
      if (values_[root])
        continue;
      if (llvm::none_of(component.calls, [&](Symbol call) {
            return branch_.root(call) == root && isComputable(call);
          }))
        return root;
      found = found.value_or(root);
    }
    return found;
  }

  bool extend(const Component &component, Budget &share) {
    SmallVector<Symbol> assigned;
    if (share.spend(1 + component.calls.size() / CallsPerStep) && compute(component, assigned)) {
      std::optional<Symbol> root = nextRoot(component);
      if (!root || choose(*root, component, share))
        return true;
    }
    for (Symbol root : assigned)
      values_[root].reset();
    return false;
  }

  /// Samples are made a handful at a time, for one of the first usually does.
  bool choose(Symbol root, const Component &component, Budget &share) {
    SmallVector<Term, 16> samples(hints_);
    llvm::SmallDenseSet<Term, 32> tried;
    auto trySamples = [&] {
      for (Term sample : std::exchange(samples, {})) {
        if (!tried.insert(sample).second || !fits(root, sample))
          continue;
        values_[root] = sample;
        if (extend(component, share))
          return true;
        values_[root].reset();
      }
      return false;
    };
    samples.push_back(anyTerm(root));
    if (trySamples())
      return true;
    for (Term constant : component.constants) {
      addSamplesNear(constant, root, terms_, samples);
      if (trySamples() || share.exhausted())
        return values_[root].has_value();
    }
    addPlainSamples(root, terms_, samples);
    if (trySamples())
      return true;
    for (Symbol other : component.roots)
      if (Term known = values_[other].value_or(nullptr))
        addSamplesNear(known, root, terms_, samples);
    samples.append({terms_.blank("n" + std::to_string(root)), nullptr});
    addOddSamples(terms_, samples);
    return trySamples();
  }

  const Branch &branch_;
  ArrayRef<SymbolInfo> symbols_;
  TermTable &terms_;
  ArrayRef<Term> hints_;
  Budget &budget_;
  /// By root. Holds null for a root that is unbound.
  std::vector<std::optional<Term>> values_;
  llvm::SmallBitVector exposed_;
  bool agreedOnly_ = false;
  bool isThorough_ = false;
};

} // namespace

Model findModel(const Branch &branch, ArrayRef<Term> hints, ModelUse use, Budget &budget) {
  return ModelFinder(branch, hints, budget).run(use);
}

} // namespace sparql_tidy::verify
