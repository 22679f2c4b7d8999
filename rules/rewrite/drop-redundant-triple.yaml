name: drop-redundant-triple
summary: Removes a triple pattern that the others imply, where duplicates cannot be seen.
explanation: |
  Repeating this leaves the core of the block. A redundant join can multiply the rows many times
  over before DISTINCT removes them. A triple pattern that is written twice is removed in any
  context.
soundness: |
  There is a homomorphism from the block into what is left of it that keeps the observed variables,
  so both have the same set of answers on those.
order: 23
search: dropRedundantTriple
examples:
  fires: |
    SELECT DISTINCT ?p { ?p :worksFor ?c . ?colleague :worksFor ?c }
  result: |
    SELECT DISTINCT ?p { ?p :worksFor ?c . }
  near-miss: |
    SELECT ?p { ?p :worksFor ?c . ?colleague :worksFor ?c }
