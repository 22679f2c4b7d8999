name: join-into-union
summary: Joins a selective pattern inside each branch of a UNION.
explanation: |
  Each branch then starts from the few rows of that pattern instead of being evaluated whole.
soundness: |
  Join distributes over union, for bags too. Q runs once for each branch, so it must give the same
  answers each time.
order: 73
cases:
  - match: (join (union P1 P2) Q)
    when: &sound
      - pure(Q)
    worth: &faster
      - selective(Q)
      - duplicate-free(Q)
      - not shared(certain((union P1 P2)), Q) in nothing
      - not selective((union P1 P2))
      - small(Q)
    replace: (union (join Q P1) (join Q P2))
  - match: (join Q (union P1 P2))
    when: *sound
    worth: *faster
    replace: (union (join Q P1) (join Q P2))
examples:
  fires: |
    SELECT * { { ?p :mail ?m } UNION { ?p :phone ?m } ?p :city :Oslo }
  result: |
    SELECT * { { ?p :city :Oslo . ?p :mail ?m } UNION { ?p :city :Oslo . ?p :phone ?m } }
  near-miss: |
    SELECT * { { ?p :mail ?m } UNION { ?p :phone ?m } { SELECT ?p { ?p :city :Oslo } LIMIT 1 } }
