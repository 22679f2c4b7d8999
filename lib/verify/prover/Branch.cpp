#include "verify/prover/Branch.h"

namespace sparql_tidy::verify {

constexpr size_t SymbolsPerStep = 16;
constexpr uint64_t StepsPerEntailment = 4;

Branch::Branch(Calculator &calculator, Budget &budget) : calculator_(calculator), budget_(budget) {
  symbols_.reserve(32);
  symbols_.push_back({UnboundSymbol, kinds::Unbound, true, true});
}

Symbol Branch::fresh() {
  symbols_.push_back({static_cast<Symbol>(symbols_.size())});
  return symbols_.back().parent;
}

Symbol Branch::constant(Term term) {
  if (!term)
    return UnboundSymbol;
  Symbol &symbol = constants_[term];
  if (symbol >= symbols_.size() || symbols_[symbol].constant != term) {
    symbol = fresh();
    symbols_[symbol] = {symbol, kindOf(term), true, false, term};
  }
  return symbol;
}

bool Branch::isCallOf(const SymbolInfo &known, const Value *application, ArrayRef<Symbol> arguments,
                      Reasons &reasons) const {
  if (!known.application || known.application->function != application->function ||
      known.application->term != application->term || known.arguments.size() != arguments.size())
    return false;
  auto matches = [&](const auto &order) {
    Reasons used = reasons;
    if (!std::equal(known.arguments.begin(), known.arguments.end(), order,
                    [&](Symbol a, Symbol b) { return knownEqual(a, b, used); }))
      return false;
    reasons = used;
    return true;
  };
  return matches(arguments.begin()) || (application->commutative && matches(arguments.rbegin()));
}

Symbol Branch::apply(const Value *application, ArrayRef<Symbol> arguments, Reasons &reasons) {
  budget_.spend(symbols_.size() / SymbolsPerStep);
  for (Symbol symbol = 0; symbol < symbols_.size(); ++symbol)
    if (isCallOf(symbols_[symbol], application, arguments, reasons))
      return symbol;
  Symbol symbol = fresh();
  symbols_[symbol].kinds = infoOf(application->function).resultKinds() | kinds::Unbound;
  symbols_[symbol].application = application;
  symbols_[symbol].arguments = copyTo(arena_, arguments);
  changed_ = true;
  return symbol;
}

Symbol Branch::root(Symbol symbol, Reasons &reasons) const {
  for (; symbols_[symbol].parent != symbol; symbol = symbols_[symbol].parent)
    reasons |= symbols_[symbol].parentReasons;
  return symbol;
}

bool Branch::knownEqual(Symbol a, Symbol b, Reasons &reasons) const {
  return a == b || (root(a) == root(b) && root(a, reasons) == root(b, reasons));
}

Kinds Branch::kindsOf(Symbol symbol, Reasons &reasons) const {
  const SymbolInfo &info = symbols_[root(symbol, reasons)];
  reasons |= info.kindReasons;
  return info.kinds;
}

bool Branch::knownDifferent(Symbol a, Symbol b, Reasons &reasons) const {
  Reasons used = reasons;
  a = root(a, used);
  b = root(b, used);
  if (a == b)
    return false;
  if (!(symbols_[a].isConstant && symbols_[b].isConstant)) {
    if (!(symbols_[a].kinds & symbols_[b].kinds)) {
      used |= symbols_[a].kindReasons | symbols_[b].kindReasons;
    } else {
      auto found = llvm::find_if(disequalities_, [&](const Disequality &known) {
        return std::minmax({root(known.a), root(known.b)}) == std::minmax({a, b});
      });
      if (found == disequalities_.end())
        return false;
      used |= found->reasons;
      root(found->a, used);
      root(found->b, used);
    }
  }
  reasons = used;
  return true;
}

bool Branch::merge(Symbol a, Symbol b, Reasons reasons) {
  if (knownDifferent(a, b, reasons))
    return fail(reasons);
  a = root(a, reasons);
  b = root(b, reasons);
  if (a == b)
    return true;
  // A constant is the root of its class.
  if (symbols_[b].isConstant || (!symbols_[a].isConstant && b < a))
    std::swap(a, b);
  symbols_[b].parent = a;
  symbols_[b].parentReasons = reasons;
  changed_ = true;
  return restrict(a, symbols_[b].kinds, reasons | symbols_[b].kindReasons);
}

bool Branch::separate(Symbol a, Symbol b, const Reasons &reasons) {
  Reasons used = reasons;
  if (knownEqual(a, b, used))
    return fail(used);
  if (a == UnboundSymbol || b == UnboundSymbol)
    return restrict(std::max(a, b), kinds::Bound, reasons);
  disequalities_.push_back({a, b, reasons});
  return true;
}

bool Branch::restrict(Symbol symbol, Kinds kinds, Reasons reasons) {
  symbol = root(symbol, reasons);
  SymbolInfo &info = symbols_[symbol];
  if ((info.kinds & kinds) == info.kinds)
    return true;
  reasons |= info.kindReasons;
  if (!(info.kinds & kinds))
    return fail(reasons);
  if ((info.kinds & kinds) == kinds::Unbound)
    return merge(symbol, UnboundSymbol, reasons);
  info.kinds &= kinds;
  info.kindReasons = reasons;
  changed_ = true;
  return true;
}

bool Branch::add(const Relation *relation, ArrayRef<Symbol> symbols, const Reasons &reasons) {
  Term key = predicateOf(relation, symbols);
  byPredicate_[key].push_back(facts_.size());
  facts_.push_back({relation, copyTo(arena_, symbols), reasons, key});
  return llvm::all_of(llvm::zip(symbols, relation->columns), [&](auto column) {
    return restrict(std::get<0>(column), std::get<1>(column), reasons);
  });
}

/// What the arguments of a strict function are when it has a value.
static Kinds argumentKinds(Function function) {
  bool takesText = function >= Function::StrLen && function <= Function::Sha512;
  bool takesLiteral =
      function == Function::Lang || function == Function::Datatype || function == Function::Not;
  return takesText || takesLiteral ? kinds::Literal : kinds::Bound;
}

bool Branch::propagateCall(Symbol call) {
  const Value *application = symbols_[call].application;
  ArrayRef<Symbol> arguments = symbols_[call].arguments;
  for (Symbol other = 0; other < call; ++other)
    if (Reasons reasons;
        isCallOf(symbols_[other], application, arguments, reasons) && !merge(call, other, reasons))
      return false;
  if (infoOf(application->function).is(FunctionInfo::Lenient))
    return true;

  Reasons hasValue;
  bool succeeds = !(kindsOf(call, hasValue) & kinds::Unbound);
  Reasons allKnown;
  SmallVector<Term, 4> constants;
  for (Symbol argument : arguments) {
    if (Reasons reasons; root(argument, reasons) == UnboundSymbol)
      return merge(call, UnboundSymbol, reasons);
    if (succeeds && !restrict(argument, argumentKinds(application->function), hasValue))
      return false;
    if (Term known = symbols_[root(argument, allKnown)].constant)
      constants.push_back(known);
  }
  if (constants.size() < arguments.size() || symbols_[call].computed)
    return true;
  symbols_[call].computed = true;
  Term result = calculator_.apply(application->function, constants);
  budget_.spend(calculator_.costOf(constants, result));
  return !isSafeToFold(application->function, constants, result) ||
         merge(call, constant(result), allKnown);
}

std::optional<std::pair<Symbol, ConstantTest>> Branch::asTest(Symbol call, Reasons &reasons) const {
  const SymbolInfo &info = symbols_[call];
  if (!info.application || info.arguments.size() != 2)
    return std::nullopt;
  Symbol a = root(info.arguments[0], reasons);
  Symbol b = root(info.arguments[1], reasons);
  Function function = info.application->function;
  if (symbols_[b].constant)
    return std::pair(a, ConstantTest{function, symbols_[b].constant});
  if (!symbols_[a].constant || !isComparison(function))
    return std::nullopt;
  if (function != Function::Equal)
    function = function == Function::Less ? Function::Greater : Function::GreaterOrEqual;
  return std::pair(b, ConstantTest{function, symbols_[a].constant});
}

bool Branch::propagateTest(Symbol call) {
  Reasons known;
  Symbol outcome = root(call, known);
  Term value = symbols_[outcome].constant;
  auto test = value && value->type == Datatype::Boolean && value->text == "true"
                  ? asTest(call, known)
                  : std::nullopt;
  if (!test)
    return true;
  // STR, LANG and their kin give simple strings, and on those = is identity.
  const Value *subject = symbols_[test->first].application;
  if (test->second.function == Function::Equal && test->second.constant->type == Datatype::String &&
      subject && infoOf(subject->function).result == FunctionInfo::Simple &&
      subject->function != Function::Str)
    return merge(test->first, constant(test->second.constant), known);
  for (Symbol other = 0; other < symbols_.size(); ++other) {
    Reasons reasons = known;
    auto second = other == call ? std::nullopt : asTest(other, reasons);
    std::optional<bool> follows =
        second && second->first == test->first && budget_.spend(StepsPerEntailment)
            ? entails(test->second, second->second)
            : std::nullopt;
    if (Reasons unused; follows && !(*follows ? merge(other, outcome, reasons)
                                              : knownDifferent(other, outcome, unused) ||
                                                    separate(other, outcome, reasons)))
      return false;
  }
  return true;
}

bool Branch::propagate() {
  while (std::exchange(changed_, false))
    for (Symbol symbol = 0; symbol < symbols_.size(); ++symbol)
      if (symbols_[symbol].application && budget_.spend(symbols_.size() / SymbolsPerStep) &&
          !(propagateCall(symbol) && propagateTest(symbol)))
        return false;
  return true;
}

void Branch::restore(const Snapshot &snapshot) {
  symbols_ = snapshot.symbols;
  for (; facts_.size() > snapshot.facts; facts_.pop_back())
    byPredicate_[facts_.back().key].pop_back();
  disequalities_.resize(snapshot.disequalities);
  changed_ = true;
}

} // namespace sparql_tidy::verify
