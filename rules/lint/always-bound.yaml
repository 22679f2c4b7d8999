name: always-bound
group: correctness
severity: warning
findings: {read: 1, right: 1}
summary: "`!BOUND` tests a variable that is always bound."
explanation: |
  The test belongs after an OPTIONAL, on a variable that only the OPTIONAL binds.
examples:
  fires: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?p :died ?d FILTER(!BOUND(?d)) } }
  near-miss: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?p :died ?d } FILTER(!BOUND(?d)) }
