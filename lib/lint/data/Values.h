// The kinds of term that a property has as its objects, by a summary's counts or by shapes.
#pragma once

#include "lint/data/Regions.h"

namespace sparql_tidy::lint::data {

struct Values {
  bool hasNodes = false;
  /// The most frequent first. Nothing stands for "any".
  std::optional<std::vector<StringRef>> datatypes, languages;
  /// As in sh:languageIn, where "en" also allows "en-GB".
  bool languagesAreRanges = false;
  /// Such as "the 12 values of :built are of type xsd:gYear".
  std::string description;

  bool hasDatatype(function_ref<bool(StringRef)> fits) const {
    return !datatypes || llvm::any_of(*datatypes, fits);
  }
  bool hasTags() const;
  /// Whether one may have `tag`, which is in lower case; the empty one is that of other literals.
  bool hasLanguage(StringRef tag) const;
  bool hasLanguageIn(StringRef range) const;
};

/// Each holds of all objects of `step`. None if nothing is known for certain.
SmallVector<Values, 1> valuesOf(const Linter &linter, const Region &region, const Step &step);

} // namespace sparql_tidy::lint::data
