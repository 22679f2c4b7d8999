name: filter-pushdown
summary: Applies a filter before an OPTIONAL whose variables it does not read.
explanation: |
  A FILTER applies to its whole group, wherever it is written, so the OPTIONALs of the group are
  tried for rows that the filter then drops. Braces round the required part and the filter make it
  run first. Each conjunct of a filter is moved by itself.
soundness: |
  Proposition 3 of Kaminski and Kostylev, with "certainly bound" for vars(P1). The OPTIONAL cannot
  change a variable that G reads, so G gives the same outcome on a row of P1 and on each of its
  extensions. If G reads a variable that P1 only possibly binds, P2 may bind it in between.
forms: [fast, opt-normal, nr, depth-one]
order: 70
cases:
  - match: (filter (optional P1 P2 F) G)
    when:
      - shared(P2, G) in certain(P1)
      - pure(F)
      - pure(G)
    worth:
      # Jena loses rows when it places a filter on a variable that may be unbound.
      - shared(P1, G) in certain(P1)
      - not shared(P1, G) in nothing
    replace: (optional (filter P1 G) P2 F)
  # The condition of an OPTIONAL is a filter too.
  - match: (optional P0 (optional P1 P2 F) G)
    when:
      - not G in nothing
      - shared(P0 + P2, G) in certain(P1)
      - pure(F)
      - pure(G)
    replace: (optional P0 (optional (filter P1 G) P2 F) true)
examples:
  fires: |
    SELECT * { ?p :age ?a OPTIONAL { ?p :mail ?m } FILTER(?a > 90) }
  result: |
    SELECT * { { ?p :age ?a . FILTER(?a > 90) } OPTIONAL { ?p :mail ?m } }
  near-miss: |
    SELECT * { ?p :age ?a OPTIONAL { ?p :mail ?m } FILTER(?a > 90 || !BOUND(?m)) }
