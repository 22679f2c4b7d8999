name: inline-constant
summary: Puts the IRI of `?x = <iri>` or sameTerm into the triple patterns.
explanation: |
  The engine can then look it up in an index instead of testing every row. A BIND gives the variable
  back if anything reads it.
soundness: |
  `=` on an IRI is identity, and the variable is always bound, so the filter keeps exactly the
  answers with that value. With a literal, `=` compares values: `01` equals `1`. The variable must
  not be one that a subquery hides, or an end of a path that can be empty, which a constant matches
  even when it is not in the graph.
order: 64
search: inlineConstant
examples:
  fires: |
    SELECT ?n { ?p :name ?n ; :city ?c FILTER(?c = :Oslo) }
  result: |
    SELECT ?n { ?p :name ?n ; :city :Oslo . }
  near-miss: |
    SELECT ?n { ?p :name ?n ; :age ?a FILTER(?a = 1) }
