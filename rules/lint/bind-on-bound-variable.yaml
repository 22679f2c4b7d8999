name: bind-on-bound-variable
group: correctness
severity: warning
findings: {read: 4, right: 4}
summary: BIND tries to update a variable, in a dialect that lets it name one.
explanation: |
  The standard rejects this. Blazegraph accepts it, but compares the two values and does not assign.
examples:
  dialect: blazegraph
  fires: |
    SELECT * { ?p :age ?a BIND(?a + 1 AS ?a) }
  near-miss: |
    SELECT * { ?p :age ?a BIND(?a + 1 AS ?next) }
