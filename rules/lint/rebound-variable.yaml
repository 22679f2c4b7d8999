name: rebound-variable
group: correctness
severity: error
summary: BIND or AS assigns a variable that is already in use.
explanation: |
  A variable cannot get a second value. Engines reject the query.
examples:
  fires: |
    SELECT * { ?s :age ?a BIND(?a + 1 AS ?a) }
  near-miss: |
    SELECT * { ?s :age ?a BIND(?a + 1 AS ?b) }
