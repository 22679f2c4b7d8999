name: offset-without-order
group: suspicious
severity: warning
findings: {read: 20, right: 20}
summary: OFFSET is used without ORDER BY.
explanation: |
  An engine may return unsorted rows in another order each time, so the pages need not fit together.
examples:
  fires: |
    SELECT * { ?p :name ?n } LIMIT 100 OFFSET 100
  near-miss: |
    SELECT * { ?p :name ?n } ORDER BY ?p ?n LIMIT 100 OFFSET 100
