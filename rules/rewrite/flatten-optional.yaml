name: flatten-optional
summary: Turns a nested OPTIONAL into one that follows its parent (Opt-R to Opt-L).
explanation: |
  The inner OPTIONAL gets a copy of the required part of its parent and moves out after it. The copy
  costs about as much as the nesting saves, so only the depth-one form does this.
soundness: |
  Proposition 6 of Kaminski and Kostylev, for bags. M, the required part of P2, has no duplicate and
  no two compatible answers, so a row that took an answer of M in the first OPTIONAL can only take the
  same one in the second; and a row that took none can take none there. The optional parts of P2
  need no copy, for the row has their bindings already. All that P1 and G share with the inside
  comes from M, so they accept or reject a nested row just as they do its part from M. With a blank
  node or a UNION in M, the copy would square the duplicates.
forms: [depth-one]
order: 80
match: (optional P1 (optional P2 P3 F) G)
when:
  - shared(P1, P2 + P3 + F) in certain((mandatory P2))
  - shared(G, P2 + P3) in certain((mandatory P2))
  - copyable((mandatory P2))
  - pure(F)
  - pure(G)
replace: (optional (optional P1 P2 G) (join (mandatory P2) P3) (and G F))
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :city ?c OPTIONAL { ?c :zip ?z } } }
  result: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :city ?c } OPTIONAL { ?p :city ?c . ?c :zip ?z } }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :home [ :city ?c ] OPTIONAL { ?c :zip ?z } } }
