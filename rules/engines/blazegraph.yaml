# Blazegraph, which also runs Wikidata's endpoint.
tested: ["2.1.4"]
departures:
  - coerces-literals
  - miscomputes-connectives
  - star-as-written
  - star-constants-last
  - expression-sees-outside
  - braced-condition-sees-left
  - binds-late
  - optional-sees-outside
  - minus-sees-outside
  - graph-variable-leaks
  - misjoins-unbound
  - misextends-unbound
  - misjoins-undef
  - missubtracts-unbound
  - groups-trailing-values
  - repeats-aggregate
  - misreads-empty-group
  - loses-repeated-variable
  - counts-blank-nodes
  - empty-path-takes-value
  - empty-path-skips-nodes
  - mistests-unbound
  - merges-equal-values
  - keeps-string-datatype
  - quotes-triples
extends: any
# Its own planner is not modelled. Like Jena's, it orders triples and places filters by itself.
cost-models: [jena]
rules: []
# VALUES for a property, before an OPTIONAL, was measured to be ten times slower than the filter.
without: [list-to-values]
