#pragma once

#include "catalog/Departures.h"
#include "verify/lower/Lowering.h"

namespace sparql_tidy::verify {

/// How far a verdict by the standard can be trusted on an engine.
struct EngineDoubt {
  /// A pitfall that rules out a proof; empty if there is none.
  std::string reason;
  /// The sides differ only in how their parts are arranged, and only one has the pitfall. The
  /// engine may well take them for the same.
  bool allowsNoWitness = false;
};

EngineDoubt doubtAbout(const Lowered &lowered, Departures departures, Algebra &algebra);

} // namespace sparql_tidy::verify
