# RDFLib.
tested: ["6.1.1", "7.6.0"]
departures:
  - miscounts-paths
  - miscomputes-constants
  - miscomputes-connectives
  - expression-sees-outside
  - condition-loses-outer
  - exists-hides-outer
  - bind-overwrites
  - optional-sees-outside
  - minus-sees-outside
  - subquery-sees-outside
  - subquery-loses-left
  - optional-forgets-values
  - deduplicates-operand
  - misjoins-subquery
  - groups-nothing
  - loses-star-subquery
  - counts-blank-nodes
  - empty-path-takes-value
  - repeats-closure
  - closure-ignores-end
  - ignores-constant-filter
  - merges-equal-values
  - keeps-string-datatype
extends: any
cost-models: [rdflib]
rules: []
costed-rules:
  - distribute-join
  - exists-to-subquery
  - inline-bind
  - limit-before-optional
  - minus-to-not-exists
  - optional-to-not-exists
  - unite-optionals
