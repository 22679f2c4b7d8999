name: having-ungrouped
group: correctness
severity: warning
summary: HAVING tests a variable that is not a grouping key.
explanation: |
  A group has many values of such a variable. The standard picks any one of them, and many engines
  take it for unbound and drop every group.
examples:
  fires: |
    SELECT ?p (MAX(?y) AS ?last) { ?p :won ?y } GROUP BY ?p HAVING (?y > 2000)
  near-miss: |
    SELECT ?p (MAX(?y) AS ?last) { ?p :won ?y } GROUP BY ?p HAVING (MIN(?y) > 2000)
