name: drop-redundant-filter
summary: Removes a condition that is always true, or that the other conditions imply.
explanation: |
  It costs an evaluation for each row and drops none.
soundness: |
  The verifier has proved that each row that passes the other conditions passes this one, with
  errors and NaN taken into account. `?a > 5 || ?a <= 5` is not such a condition: it drops what is
  not a number.
order: 17
search: dropRedundantFilter
examples:
  fires: |
    SELECT * { ?p :age ?a FILTER(?a > 18) FILTER(?a > 0) FILTER(BOUND(?p)) }
  result: |
    SELECT * { ?p :age ?a FILTER(?a > 18) }
  near-miss: |
    SELECT * { ?p :age ?a FILTER(?a > 5 || ?a <= 5) }
