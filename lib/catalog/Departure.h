#pragma once

#include "catalog/Departures.h"

namespace sparql_tidy {

enum class Departure : uint8_t {
#define DEPARTURE(identifier, ...) identifier,
#include "catalog/Departures.def"
};

struct DepartureInfo {
  Departure departure;
  /// As the profiles in rules/engines spell it.
  StringRef name;
  /// Completes "the engine ...".
  StringRef summary;
};

inline constexpr DepartureInfo AllDepartures[] = {
#define DEPARTURE(identifier, name, summary) {Departure::identifier, name, summary},
#include "catalog/Departures.def"
};

static_assert(std::size(AllDepartures) <= 64, "Departures has one bit for each, in one word");

/// The departures that change how the verifier encodes a query. The others are looked for in it.
inline constexpr Departure WeakenedLaws[] = {
    Departure::RepeatsTriples,        Departure::MiscountsPaths, Departure::EmptyPathNeedsNode,
    Departure::CoercesLiterals,       Departure::CoercesIris,    Departure::MiscomputesConstants,
    Departure::MiscomputesConnectives};

inline const DepartureInfo &infoOf(Departure departure) {
  return AllDepartures[static_cast<size_t>(departure)];
}

} // namespace sparql_tidy
