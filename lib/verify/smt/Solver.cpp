#include "verify/smt/Solver.h"

#include "rdf/Number.h"
#include "rdf/Value.h"
#include "verify/smt/SmtProblem.h"

#include <llvm/Support/FormatVariadic.h>

#include <mutex>

#ifdef SPARQL_TIDY_Z3_LIBRARY
#include "platform/SharedLibrary.h"

#include <z3.h>
#elif defined(__wasi__)
#include "platform/Host.h"
#endif

namespace sparql_tidy::verify {

extern const char ValuesTheory[];

namespace {

#ifdef SPARQL_TIDY_Z3_LIBRARY

class Z3Library : public SharedLibrary {
public:
  static const Z3Library &get() {
    static const Z3Library Library;
    return Library;
  }

  /// Each script gets a context of its own: only there is the resource limit repeatable.
  std::string run(const std::string &script) const {
    if (!problem.empty())
      return "";
    // Z3 reads its options from the whole process.
    static std::mutex exclusive;
    std::scoped_lock lock(exclusive);
    Z3_config config = makeConfig_();
    Z3_context context = makeContext_(config);
    deleteConfig_(config);
    setErrorHandler_(context, nullptr);
    std::string reply = evaluate_(context, script.c_str());
    deleteContext_(context);
    return reply;
  }

private:
  Z3Library() : SharedLibrary(SPARQL_TIDY_Z3_LIBRARY) {}

  SPARQL_TIDY_IMPORT(makeConfig_, Z3_mk_config);
  SPARQL_TIDY_IMPORT(deleteConfig_, Z3_del_config);
  SPARQL_TIDY_IMPORT(makeContext_, Z3_mk_context);
  SPARQL_TIDY_IMPORT(deleteContext_, Z3_del_context);
  SPARQL_TIDY_IMPORT(setErrorHandler_, Z3_set_error_handler);
  SPARQL_TIDY_IMPORT(evaluate_, Z3_eval_smtlib2_string);
};

#endif

/// The values in the reply to a `get-value` of plain names.
SmallVector<std::string> valuesIn(StringRef reply) {
  SmallVector<StringRef> lines;
  reply.split(lines, "(v");
  SmallVector<std::string> values;
  for (StringRef line : llvm::drop_begin(lines)) {
    std::string value = line.split(' ').second.str();
    llvm::erase_if(value, [](char c) { return llvm::isSpace(c) || StringRef("()?").contains(c); });
    values.push_back(value);
  }
  return values;
}

std::string request(StringRef sort, ArrayRef<std::string> expressions, StringRef assumption) {
  std::string script = "(assert " + assumption.str() + ")\n";
  std::string names;
  for (auto [index, expression] : llvm::enumerate(expressions)) {
    script += llvm::formatv("(define-fun v{0} () {1} {2})\n", index, sort, expression);
    names += " v" + std::to_string(index);
  }
  script += "(check-sat-using (then simplify solve-eqs smt))\n";
  return names.empty() ? script : script + "(get-value (" + names + "))\n";
}

} // namespace

std::string Solver::ask(const std::string &script, Budget &budget) {
  constexpr uint64_t StepsPerQuestion = 15000;
  constexpr size_t LongestScript = size_t{1} << 19;
  constexpr size_t BytesPerStep = 8;
  [[maybe_unused]] constexpr size_t MostRemembered = 256;
  if (script.size() > LongestScript ||
      !budget.spend(StepsPerQuestion + script.size() / BytesPerStep))
    return "";
#ifdef SPARQL_TIDY_Z3_LIBRARY
  problem = Z3Library::get().problem;
  if (replies_.size() >= MostRemembered)
    replies_.clear();
  auto [slot, added] = replies_.try_emplace(script);
  if (added)
    slot->second = Z3Library::get().run(ValuesTheory + script);
  return slot->second;
#elif defined(__wasi__)
  if (auto known = replies_.find(script); known != replies_.end())
    return known->second;
  std::optional<std::string> reply = host::askZ3(ValuesTheory + script);
  problem = reply ? "" : "the npm package z3-solver is missing";
  if (!reply)
    return "";
  if (replies_.size() >= MostRemembered)
    replies_.clear();
  return replies_[script] = *reply;
#else
  problem = "this build was made without it";
  return "";
#endif
}

/// Whether `calls` are several tests of a few terms, by functions whose meaning Z3 is told.
static bool looksDecidable(const Branch &branch, ArrayRef<Symbol> calls) {
  constexpr size_t MostInputs = 2;
  static constexpr Function Modelled[] = {
      Function::Equal,     Function::Less, Function::LessOrEqual, Function::Not,
      Function::Str,       Function::Lang, Function::LangMatches, Function::StrLen,
      Function::IsNumeric, Function::Year};
  llvm::SmallDenseSet<Symbol> inputs;
  size_t tests = 0;
  for (Symbol call : calls) {
    const SymbolInfo &info = branch.symbols()[call];
    Function function = info.application->function;
    if (!llvm::is_contained(Modelled, function))
      return false;
    tests += infoOf(function).result == FunctionInfo::Boolean || function == Function::StrLen;
    for (Symbol argument : info.arguments) {
      const SymbolInfo &root = branch.symbols()[branch.root(argument)];
      if (root.constant && root.constant->type == Datatype::LangString &&
          function != Function::Equal)
        return false;
      if (root.constant && isIllTyped(root.constant))
        return false;
      if (!root.isConstant && !llvm::is_contained(calls, argument))
        inputs.insert(branch.root(argument));
    }
  }
  return tests > 1 && inputs.size() <= MostInputs;
}

Solver::Answer Solver::check(const Branch &branch, ArrayRef<Symbol> stuck, Budget &budget) {
  constexpr size_t MostSymbols = 400;
  Answer answer;
  if (branch.symbols().size() > MostSymbols || (isSparing && !looksDecidable(branch, stuck)))
    return answer;
  SmtProblem problem = SmtProblem::of(branch);
  SmallVector<std::string> coincidences;
  for (auto [a, b] : problem.presumedDifferent)
    coincidences.push_back(llvm::formatv("(= s{0} s{1})", a, b));
  // A script with a mistake in it gets an error first, and so proves nothing.
  std::string reply = ask(problem.script + request("Bool", coincidences, "true"), budget);
  if (StringRef(reply).starts_with("unsat"))
    return {Answer::Contradiction, problem.reasons};
  if (!StringRef(reply).starts_with("sat") || isSparing)
    return answer;

  SmallVector<std::string> numbers;
  std::string exact;
  for (Symbol root : problem.roots)
    if (!branch.symbols()[root].isConstant) {
      numbers.push_back(llvm::formatv("(ite (is-number s{0}) (value s{0}) 0.0)", root));
      // Only the arithmetic of integers is modelled exactly; their values may still be fractions.
      exact += llvm::formatv(" (=> (is-number s{0}) (= (type s{0}) 0))", root);
    }
  std::string apart = "(not (or false " + llvm::join(coincidences, " ") + "))";
  std::string standard =
      ask(problem.script + request("Real", numbers, "(and (not extended) " + apart + exact + ")"),
          budget);
  if (StringRef(standard).starts_with("sat")) {
    for (const std::string &text : valuesIn(standard))
      if (std::optional<Decimal> value = Decimal::parse(text))
        answer.numbers.push_back(
            Number{value->isInteger() ? Datatype::Integer : Datatype::Decimal, *value}.toTerm(
                branch.calculator().terms()));
    return answer;
  }
  for (auto [pair, value] : llvm::zip(problem.presumedDifferent, valuesIn(reply)))
    if (value == "true")
      return {Answer::MayCoincide, {}, pair.first, pair.second};
  return answer;
}

} // namespace sparql_tidy::verify
