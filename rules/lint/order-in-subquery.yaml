name: order-in-subquery
group: suspicious
severity: warning
fix: unsafe
findings: {read: 13, right: 13}
summary: A subquery has ORDER BY, but no LIMIT or OFFSET.
explanation: |
  The rows of a subquery have no order outside it. That is a warning if the enclosing query takes
  its first rows, and otherwise `info`. Two idioms that most engines honour are left alone: sorting
  for GROUP_CONCAT or SAMPLE, and a sorted subquery that is joined with nothing.
examples:
  fires: |
    SELECT * { ?p :name ?n { SELECT ?p ?age { ?p :age ?age } ORDER BY ?age } } LIMIT 3
  result: |
    SELECT * { ?p :name ?n { SELECT ?p ?age { ?p :age ?age } } } ORDER BY ?age LIMIT 3
  near-miss: |
    SELECT * { ?p :name ?n { SELECT ?p ?age { ?p :age ?age } ORDER BY ?age LIMIT 3 } }
