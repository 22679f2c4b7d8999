name: order-by-ungrouped
group: correctness
severity: warning
fix: unsafe
findings: {read: 9, right: 9}
summary: A grouped query sorts by a variable that is not a grouping key.
explanation: |
  A group has many values of such a variable. The standard picks any one of them, and many engines
  take it for unbound and do not sort at all.
examples:
  fires: |
    SELECT ?p (MAX(?y) AS ?last) { ?p :won ?y } GROUP BY ?p ORDER BY ?y
  result: |
    SELECT ?p (MAX(?y) AS ?last) { ?p :won ?y } GROUP BY ?p ORDER BY ?last
  near-miss: |
    SELECT ?p (MAX(?y) AS ?last) { ?p :won ?y } GROUP BY ?p ORDER BY MIN(?y)
