# OpenLink Virtuoso, which also runs DBpedia's endpoint.
tested: ["7.2.5"]
departures:
  - repeats-triples
  - miscounts-paths
  - coerces-literals
  - coerces-iris
  - miscomputes-constants
  - miscomputes-connectives
  - star-as-written
  - expression-sees-outside
  - bind-overwrites
  - optional-sees-outside
  - minus-sees-outside
  - graph-variable-leaks
  - misjoins-unbound
  - missubtracts-unbound
  - misplaces-filter
  - misjoins-subquery
  - groups-trailing-values
  - misjoins-loose-optional
  - misjoins-values
  - disjoint-minus-removes
  - misreads-empty-group
  - loses-repeated-variable
  - loses-star-subquery
  - misreads-closure
  - repeats-disjunction
  - mistests-unbound
  - fails-on-type-error
  - fails-on-literal-predicate
  - merges-equal-values
  - keeps-string-datatype
  - quotes-triples
extends: any
# Its own planner is not modelled. Like Jena's, it orders triples and places filters by itself.
cost-models: [jena]
rules: []
