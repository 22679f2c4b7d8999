name: drop-unused-bind
summary: Removes a BIND whose variable nothing reads.
explanation: |
  Its expression is computed for every row and then forgotten.
soundness: |
  BIND keeps each row exactly once, even when its expression fails, and the new variable is not
  observed.
order: 22
match: (extend P V E)
when:
  - shared(V, observed) in nothing
  - pure(E)
replace: P
examples:
  fires: |
    SELECT ?p { ?p :age ?a BIND(?a * 12 AS ?months) }
  result: |
    SELECT ?p { ?p :age ?a }
  near-miss: |
    SELECT ?p { ?p :age ?a BIND(?a * 12 AS ?months) FILTER(?months > 6) }
