#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkBracesHideCondition(Linter &linter) {
  for (const UnseenRead &read : linter.unseen()) {
    if (read.cause != UnseenRead::BracedCondition)
      continue;
    const Site &optional = *read.reader->parent;
    const Pattern *filter = read.reader->pattern;
    SmallVector<const Expr *> conditions(filter->conditions);
    llvm::append_range(conditions, optional.pattern->conditions);
    std::string name = Linter::name(read.variable);
    linter.report(read.place, "the second pair of braces hides " + name + " from this filter")
        .note(read.bound, "a filter directly inside the OPTIONAL would see this " + name)
        .fix = linter.unsafeFix("remove the inner braces", optional,
                                linter.algebra.leftJoin(optional.pattern->left(), filter->child(),
                                                        conditions, optional.pattern));
  }
}

} // namespace sparql_tidy::lint
