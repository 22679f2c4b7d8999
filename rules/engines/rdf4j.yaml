# Eclipse RDF4J.
tested: ["5.2.0"]
departures:
  - repeats-triples
  - miscomputes-connectives
  - star-as-written
  - expression-sees-outside
  - bind-overwrites
  - optional-sees-outside
  - minus-sees-outside
  - subquery-sees-outside
  - filter-stops-at-optional
  - graph-variable-leaks
  - misjoins-unbound
  - misjoins-undef
  - missubtracts-unbound
  - misplaces-filter
  - misfilters-minus
  - misjoins-subquery
  - groups-trailing-values
  - disjoint-minus-removes
  - misreads-empty-group
  - loses-repeated-variable
  - counts-blank-nodes
  - empty-path-takes-value
  - misreads-closure
  - repeats-disjunction
  - loses-empty-aggregate
  - quotes-triples
extends: any
# Its own planner is not modelled. Like Jena's, it orders triples and places filters by itself.
cost-models: [jena]
rules: []
