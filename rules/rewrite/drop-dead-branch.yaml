name: drop-dead-branch
summary: Removes a UNION branch that can never match.
explanation: |
  The engine would match its triples only to throw every row away.
soundness: |
  The verifier has proved that the branch has no answer on any dataset. A group that is dead as a
  whole is kept, because engines differ on aggregates over a pattern that they can see is empty.
order: 15
search: dropDeadBranch
examples:
  fires: |
    SELECT ?p { { ?p :age ?a FILTER(?a > 65 && ?a < 18) } UNION { ?p a :Child } }
  result: |
    SELECT ?p { ?p a :Child }
  near-miss: |
    SELECT ?p { { ?p :age ?a FILTER(?a > 17 && ?a < 18) } UNION { ?p a :Child } }
