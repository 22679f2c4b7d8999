name: filter-before-bind
summary: Applies a filter before a BIND whose variable it does not read.
explanation: |
  The filter can then move on past an OPTIONAL.
soundness: |
  The filter gives the same outcome with and without V.
order: 71
match: (filter (extend P V E) G)
when:
  - shared(V, G) in nothing
  - pure(E)
  - pure(G)
worth:
  - has-optional(P)
  - G in certain(P)
  - not G in nothing
replace: (extend (filter P G) V E)
examples:
  fires: |
    SELECT * { ?p :age ?a OPTIONAL { ?p :mail ?m } BIND(STR(?m) AS ?t) FILTER(?a > 90) }
  result: |
    SELECT * { { ?p :age ?a OPTIONAL { ?p :mail ?m } FILTER(?a > 90) } BIND(STR(?m) AS ?t) }
  near-miss: |
    SELECT * { ?p :age ?a OPTIONAL { ?p :mail ?m } BIND(STR(?m) AS ?t) FILTER(?t != "") }
