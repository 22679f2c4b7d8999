name: ungrouped-variable
group: correctness
severity: error
findings: {read: 3, right: 3}
summary: A grouped query selects a variable that is not a grouping key.
explanation: |
  A group has many values of such a variable, so the standard forbids selecting it outside an
  aggregate.
examples:
  fires: |
    SELECT ?s (COUNT(?o) AS ?n) { ?s :p ?o }
  near-miss: |
    SELECT ?s (COUNT(?o) AS ?n) { ?s :p ?o } GROUP BY ?s
