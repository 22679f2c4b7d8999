name: drop-unused-optional
summary: Removes an OPTIONAL whose variables nothing reads, where duplicates cannot be seen.
explanation: |
  Under DISTINCT or ASK, such an OPTIONAL only makes copies that are then removed.
soundness: |
  Every row of P1 is kept at least once, and differs only in variables that are not observed. Where
  duplicates count, the number of copies would change.
order: 21
match: (optional P1 P2 F)
when:
  - duplicates-unseen
  - shared(P2, observed) in certain(P1)
  - pure(P2)
  - pure(F)
replace: P1
examples:
  fires: |
    SELECT DISTINCT ?p { ?p :name ?n OPTIONAL { ?p :mail ?m } }
  result: |
    SELECT DISTINCT ?p { ?p :name ?n }
  near-miss: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?p :mail ?m } }
