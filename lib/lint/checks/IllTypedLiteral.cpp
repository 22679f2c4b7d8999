#include "lint/Linter.h"
#include "rdf/DateTime.h"
#include "rdf/Value.h"

namespace sparql_tidy::lint {

void checkIllTypedLiteral(Linter &linter) {
  for (auto [literal, place] : linter.literals()) {
    if (literal->isString() || !isIllTyped(literal))
      continue;
    StringRef type = literal->datatype.drop_front(XsdNamespace.size());
    // Some engines read a bare date, or a month or day of 00, as a dateTime.
    if (literal->type == Datatype::DateTime &&
        linter.options.language.dialect->has(Dialect::LenientDates))
      continue;
    Diagnostic &finding =
        linter.report(place, "this is not a valid xsd:" + type + ", so it has no value to compare");
    if (literal->type == Datatype::DateTime && DateTime::parse(literal->text, Datatype::Date))
      finding.advise("an xsd:dateTime needs a time, as in \"" + literal->text.take_front(10) +
                     "T00:00:00Z\"");
    else if (literal->type == Datatype::Date)
      finding.advise("an xsd:date is a day of the calendar, written as in \"2024-01-31\"");
  }
}

} // namespace sparql_tidy::lint
