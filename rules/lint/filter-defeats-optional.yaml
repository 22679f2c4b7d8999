name: filter-defeats-optional
group: suspicious
severity: warning
fix: unsafe
findings: {read: 20, right: 20}
summary: A filter after an OPTIONAL fails on the rows that the OPTIONAL did not match.
explanation: |
  A test of an unbound variable is an error, and an error drops the row. Either the filter belongs
  inside the OPTIONAL, or the pattern is required.
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :bio ?b } FILTER(LANG(?b) = "en") }
  result: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :bio ?b . FILTER(LANG(?b) = "en") } }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :bio ?b } FILTER(!BOUND(?b) || LANG(?b) = "en") }
