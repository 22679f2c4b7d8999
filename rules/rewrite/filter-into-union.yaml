name: filter-into-union
summary: Applies a filter inside each branch of a UNION.
explanation: |
  There it can become a constant, or move ahead of an OPTIONAL.
soundness: |
  A filter tests each answer by itself, and a union only collects answers.
order: 72
match: (filter (union P1 P2) G)
when:
  - pure(G)
worth:
  - has-optional((union P1 P2))
  - G in certain((union P1 P2))
  - not G in nothing
replace: (union (filter P1 G) (filter P2 G))
examples:
  fires: |
    SELECT * { { ?p :age ?a OPTIONAL { ?p :mail ?m } } UNION { ?p :years ?a } FILTER(?a > 90) }
  result: |
    SELECT * { { ?p :age ?a OPTIONAL { ?p :mail ?m } FILTER(?a > 90) } UNION { ?p :years ?a . FILTER(?a > 90) } }
  near-miss: |
    SELECT * { { ?p :age ?a OPTIONAL { ?p :mail ?m } } UNION { ?p :years ?a } FILTER(?a > RAND()) }
