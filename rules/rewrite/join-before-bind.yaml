name: join-before-bind
summary: Joins a selective pattern before a BIND instead of after it.
explanation: |
  The expression is then computed for fewer rows, and the pattern can move on past an OPTIONAL.
soundness: |
  Q neither binds V nor supplies a variable that E reads, so E has the same value on a row of P
  before and after the join.
order: 61
match: (join (extend P V E) Q)
when:
  - shared(V, Q) in nothing
  - shared(E, Q) in certain(P)
  - pure(E)
worth:
  - selective(Q)
  - not selective(P)
  - not shared(P, Q) in nothing
replace: (extend (join P Q) V E)
examples:
  fires: |
    SELECT * { ?p :age ?a BIND(?a * 12 AS ?months) ?p :city :Oslo }
  result: |
    SELECT * { ?p :age ?a . ?p :city :Oslo . BIND(?a * 12 AS ?months) }
  near-miss: |
    SELECT * { ?p :age ?a BIND(?a * ?k AS ?months) :Oslo :rate ?k }
