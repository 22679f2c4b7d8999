name: drop-idle-optional
summary: Removes an OPTIONAL that binds no new variable.
explanation: |
  Whether it matches or not, the row stays as it is.
soundness: |
  P1 has bound every variable of P2, so a compatible answer of P2 adds nothing, and the row is kept
  either way. It is kept once, because at most one answer of P2 is compatible with it. With a blank
  node in P2 the row would come once for each match.
forms: [fast, nr]
order: 20
match: (optional P1 P2 F)
when:
  - P2 in certain(P1)
  - copyable(P2)
  - pure(F)
replace: P1
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p a :Adult } }
  result: |
    SELECT * { ?p :name ?n }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :job [] } }
