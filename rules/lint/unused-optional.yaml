name: unused-optional
group: performance
severity: info
fix: safe
findings: {read: 20, right: 20}
summary: Nothing uses the variables that an OPTIONAL binds.
explanation: |
  It costs time, and where duplicates can be seen it repeats rows. The fix is offered where it is
  proved to keep the answers.
examples:
  fires: |
    SELECT DISTINCT ?p { ?p :name ?n OPTIONAL { ?p :mail ?m } }
  result: |
    SELECT DISTINCT ?p { ?p :name ?n }
  near-miss: |
    SELECT DISTINCT ?p { ?p :name ?n OPTIONAL { ?p :mail ?m } } ORDER BY ?m
