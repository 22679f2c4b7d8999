#pragma once

#include "syntax/FormatOptions.h"
#include "syntax/Tree.h"

namespace sparql_tidy::syntax {

/// One layout for a tree without errors. Comments stay with the token that they follow or precede,
/// a list that has one item a line keeps that form, and one blank line is kept wherever lines are
/// set apart.
///
/// The result is parsed again: it is an error unless it has the same tree and the same comments.
Expected<std::string> formatTree(const Tree &tree, const Language &language,
                                 const FormatOptions &options);

} // namespace sparql_tidy::syntax
