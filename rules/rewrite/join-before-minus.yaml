name: join-before-minus
summary: Joins a selective pattern before a MINUS instead of after it.
explanation: |
  Fewer rows are then tested, and the pattern can move on past an OPTIONAL.
soundness: |
  Whatever Q shares with P2 has its value from P1 already, so the same rows are removed.
order: 62
match: (join (minus P1 P2) Q)
when:
  - shared(P2, Q) in certain(P1)
worth:
  - selective(Q)
  - not selective(P1)
  - not shared(P1, Q) in nothing
replace: (minus (join P1 Q) P2)
examples:
  fires: |
    SELECT * { ?p :name ?n MINUS { ?p :died ?d } ?p :city :Oslo }
  result: |
    SELECT * { ?p :name ?n . ?p :city :Oslo . MINUS { ?p :died ?d } }
  near-miss: |
    SELECT * { ?p :name ?n MINUS { ?q :died ?d } ?q :city :Oslo }
