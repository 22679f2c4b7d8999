#pragma once

#include "rdf/Decimal.h"
#include "rdf/Term.h"

namespace sparql_tidy {

/// The value of an xsd:dateTime, or of an xsd:date at its first moment.
struct DateTime {
  int64_t year = 0;
  int month = 1, day = 1, hour = 0, minute = 0;
  Decimal second;
  /// Minutes east of UTC.
  std::optional<int> offset;
  /// As written: "", "Z" or "+01:00".
  StringRef zone;

  /// Nothing if the term has another type or is ill-typed.
  static std::optional<DateTime> of(Term term);
  static std::optional<DateTime> parse(StringRef lexical, Datatype type);

  /// Seconds since 1970, reading a value without a zone as UTC.
  Decimal instant() const;
};

/// The furthest that a time zone can be from UTC.
constexpr int64_t WidestZoneSeconds = int64_t{14} * 3600;

/// The sign of a - b; nothing if it depends on the zone that one of them lacks.
std::optional<int> compareDateTimes(const DateTime &a, const DateTime &b);

} // namespace sparql_tidy
