name: join-under-filter
summary: Widens a filter to the patterns that its group is joined with.
explanation: |
  The normal forms have no join of a filtered pattern: the triples of a node come together, and its
  filters apply to all of them.
soundness: |
  P2 cannot change a variable that F reads, because P1 has bound those that they share. So F gives
  the same outcome on a row of P1 and on its join with a row of P2.
forms: [opt-normal, nr, depth-one]
order: 50
cases:
  - match: (join (filter P1 F) P2)
    when: ["shared(P2, F) in certain(P1)", pure(F)]
    replace: (filter (join P1 P2) F)
  - match: (join P2 (filter P1 F))
    when: ["shared(P2, F) in certain(P1)", pure(F)]
    replace: (filter (join P2 P1) F)
examples:
  fires: |
    SELECT * { { ?p :age ?a FILTER(?a > 90) } ?p :name ?n }
  result: |
    SELECT * { ?p :age ?a . ?p :name ?n . FILTER(?a > 90) }
  near-miss: |
    SELECT * { { ?p :age ?a FILTER(!BOUND(?n)) } ?p :name ?n }
