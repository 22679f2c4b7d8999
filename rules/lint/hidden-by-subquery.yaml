name: hidden-by-subquery
group: correctness
severity: warning
fix: unsafe
findings: {read: 6, right: 6}
summary: A subquery does not select a variable that the query round it needs.
explanation: |
  Only the selected variables leave a subquery. Outside, the same name is another variable: unbound,
  or not joined.
examples:
  fires: |
    SELECT ?p ?n { { SELECT ?p { ?p :name ?n } } }
  result: |
    SELECT ?p ?n { { SELECT ?p ?n { ?p :name ?n } } }
  near-miss: |
    SELECT ?p ?n { ?p :nick ?n { SELECT ?p { ?p :name ?n } } }
