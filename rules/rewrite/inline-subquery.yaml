name: inline-subquery
summary: Replaces a subquery that only selects variables by its pattern.
explanation: |
  A subquery is a wall to most optimisers: it is evaluated whole, whatever is joined with it.
soundness: |
  Projection keeps duplicates, and the variables that it hid are not observed outside.
order: 25
search: inlineSubquery
examples:
  fires: |
    SELECT ?p { ?p :city :Oslo { SELECT ?p { ?p :mail ?m } } }
  result: |
    SELECT ?p { ?p :city :Oslo . ?p :mail ?m }
  near-miss: |
    SELECT ?p ?m { ?p :alias ?m { SELECT ?p { ?p :mail ?m } } }
