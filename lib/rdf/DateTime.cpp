#include "rdf/DateTime.h"

#include <chrono>

namespace sparql_tidy {

static bool takeField(StringRef &text, StringRef separator, int &value, int most) {
  if (!text.consume_front(separator) || text.size() < 2 || !llvm::isDigit(text[0]) ||
      !llvm::isDigit(text[1]))
    return false;
  value = (text[0] - '0') * 10 + (text[1] - '0');
  text = text.drop_front(2);
  return value <= most;
}

/// The calendar repeats every 400 years, which brings any year into the range of <chrono>.
static std::chrono::year_month_day dayInCycle(const DateTime &value) {
  return std::chrono::year(static_cast<int>(value.year % 400)) / value.month / value.day;
}

static void moveToNextDay(DateTime &value) {
  value.hour = 0;
  ++value.day;
  if (dayInCycle(value).ok())
    return;
  value.day = 1;
  value.year += value.month / 12;
  value.month = value.month % 12 + 1;
}

static bool takeTime(StringRef &text, DateTime &value) {
  int seconds = 0;
  if (!takeField(text, "T", value.hour, 24) || !takeField(text, ":", value.minute, 59) ||
      !takeField(text, ":", seconds, 59))
    return false;
  value.second = Decimal(seconds);
  if (text.starts_with(".")) {
    StringRef digits = text.take_front(1 + text.drop_front().take_while(llvm::isDigit).size());
    std::optional<Decimal> fraction = Decimal::parse(digits);
    if (!fraction)
      return false;
    value.second = value.second + *fraction;
    text = text.drop_front(digits.size());
  }
  if (value.hour == 24 && value.minute == 0 && value.second.sign() == 0)
    moveToNextDay(value);
  return value.hour < 24;
}

static bool readZone(StringRef text, DateTime &value) {
  value.zone = text;
  if (text == "Z")
    value.offset = 0;
  if (text.empty() || text == "Z")
    return true;
  bool west = text.starts_with("-");
  int hours = 0;
  int minutes = 0;
  if (!takeField(text, west ? "-" : "+", hours, 14) || !takeField(text, ":", minutes, 59))
    return false;
  value.offset = (hours * 60 + minutes) * (west ? -1 : 1);
  return text.empty() && (hours < 14 || minutes == 0);
}

std::optional<DateTime> DateTime::parse(StringRef lexical, Datatype type) {
  constexpr size_t LongestYear = 15;
  DateTime value;
  bool negative = lexical.consume_front("-");
  StringRef year = lexical.take_while(llvm::isDigit);
  if (year.size() < 4 || year.size() > LongestYear || (year.size() > 4 && year[0] == '0') ||
      lexical.consumeInteger(10, value.year))
    return std::nullopt;
  value.year *= negative ? -1 : 1;
  if (takeField(lexical, "-", value.month, 12) && takeField(lexical, "-", value.day, 31) &&
      dayInCycle(value).ok() && (type == Datatype::Date || takeTime(lexical, value)) &&
      readZone(lexical, value))
    return value;
  return std::nullopt;
}

std::optional<DateTime> DateTime::of(Term term) {
  if (!term || (term->type != Datatype::DateTime && term->type != Datatype::Date))
    return std::nullopt;
  return parse(term->text, term->type);
}

Decimal DateTime::instant() const {
  constexpr int64_t DaysInCycle = 146097;
  int64_t days = year / 400 * DaysInCycle +
                 std::chrono::sys_days(dayInCycle(*this)).time_since_epoch().count();
  int64_t minutes = int64_t{hour} * 60 + minute - offset.value_or(0);
  return Decimal(days) * Decimal(86400) + Decimal(minutes * 60) + second;
}

std::optional<int> compareDateTimes(const DateTime &a, const DateTime &b) {
  Decimal gap = a.instant() - b.instant();
  if (a.offset.has_value() != b.offset.has_value() &&
      (gap.sign() < 0 ? -gap : gap).compare(Decimal(WidestZoneSeconds)) <= 0)
    return std::nullopt;
  return gap.sign();
}

} // namespace sparql_tidy
