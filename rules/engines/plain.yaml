# For an engine that evaluates a query bottom-up, as it is written.
extends: any
rules: [filter-into-union, optional-to-minus, split-conjunction]
