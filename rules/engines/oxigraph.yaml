# The default: rules that help some engine and harm none.
rules:
  - opt-and-pushdown
  - filter-pushdown
