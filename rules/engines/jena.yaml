# Apache Jena.
tested: ["4.5.0", "5.6.0"]
departures:
  - star-as-written
  - misjoins-undef
  - missubtracts-unbound
  - misplaces-filter
  - misjoins-distinct
  - fails-on-empty-join
  - empty-path-takes-value
  - repeats-disjunction
  - disjunction-binds-unbound
  - fails-on-literal-predicate
  - keeps-tag-case
  - quotes-triples
extends: any
cost-models: [jena]
rules: []
costed-rules:
  - count-before-join
  - distribute-join
  - drop-duplicates-early
  - exists-to-subquery
  - inline-bind
  - limit-before-optional
  - minus-to-not-exists
  - not-exists-to-minus
  - optional-to-minus
  - optional-to-not-exists
  - unite-optionals
