name: merge-idle-optional
summary: Merges an OPTIONAL that adds no variable into the OPTIONALs nested in it.
explanation: |
  Such an OPTIONAL only decides whether its children are tried. Each child gets a copy of it and
  moves up, and `drop-idle-optional` removes what is left. This gives the NR normal form.
soundness: |
  A special case of `flatten-optional`.
forms: [nr]
order: 80
match: (optional P1 (optional P2 P3 F) G)
when:
  - vars((mandatory P2)) in certain(P1)
  - shared(P1, P2 + P3 + F) in certain((mandatory P2))
  - shared(G, P2 + P3) in certain((mandatory P2))
  - copyable((mandatory P2))
  - pure(F)
  - pure(G)
replace: (optional (optional P1 P2 G) (join (mandatory P2) P3) (and G F))
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p a :Adult OPTIONAL { ?p :mail ?m } } }
  result: |
    SELECT * { ?p :name ?n OPTIONAL { ?p a :Adult } OPTIONAL { ?p a :Adult . ?p :mail ?m } }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :job [] OPTIONAL { ?p :mail ?m } } }
