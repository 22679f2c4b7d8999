name: ill-typed-literal
group: correctness
severity: warning
findings: {read: 2, right: 2}
summary: A literal's text is not a value of its datatype.
explanation: |
  Ordering it against anything is an error, which drops the row. Some engines guess at a value, so
  the query may work on one and fail on the next.
examples:
  fires: |
    SELECT * { ?p :born ?d FILTER(?d > "1990-02-30"^^xsd:date) }
  near-miss: |
    SELECT * { ?p :born ?d FILTER(?d > "1992-02-29"^^xsd:date) }
