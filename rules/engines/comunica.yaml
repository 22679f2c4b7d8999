# Comunica.
tested: ["5.4.1"]
departures:
  - repeats-triples
  - miscomputes-constants
  - star-sorted
  - expression-sees-outside
  - optional-sees-outside
  - subquery-sees-outside
  - graph-variable-leaks
  - groups-trailing-values
  - loses-repeated-variable
  - counts-blank-nodes
  - empty-path-takes-value
  - path-takes-name
  - disjunction-binds-unbound
  - mistests-unbound
extends: any
# Its own planner is not modelled. Like Jena's, it orders triples and places filters by itself.
cost-models: [jena]
rules: []
