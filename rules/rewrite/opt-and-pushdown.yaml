name: opt-and-pushdown
summary: Joins a required pattern before an OPTIONAL instead of after it.
explanation: |
  An engine that follows the written order tries the OPTIONAL for every row, and only then drops the
  rows that the required pattern rejects. Joining first leaves fewer rows to extend.
soundness: |
  Proposition 3 of Kaminski and Kostylev, with "certainly bound" for vars(P1). Whatever P3 shares
  with P2 or with the condition F has its value from P1 already. So joining P3 changes neither which
  answers of P2 are compatible with a row nor what F sees, and each combination of rows arises once
  on both sides. If a shared variable is only possibly bound, P3 can supply a value that makes the
  OPTIONAL fail where it used to match.
forms: [fast, opt-normal, nr, depth-one]
order: 60
cases:
  - match: (join (optional P1 P2 F) P3)
    when:
      - shared(P2 + F, P3) in certain(P1)
      - pure(F)
    worth:
      - not shared(P1, P3) in nothing
    replace: (optional (join P1 P3) P2 F)
  - match: (join P3 (optional P1 P2 F))
    when:
      - shared(P2 + F, P3) in certain(P1)
      - pure(F)
    worth:
      - not shared(P1, P3) in nothing
    replace: (optional (join P3 P1) P2 F)
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :mail ?m } ?p :city :Oslo }
  result: |
    SELECT * { ?p :name ?n . ?p :city :Oslo . OPTIONAL { ?p :mail ?m } }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :mail ?m } ?p :alias ?m }
