name: optional-never-matches
group: correctness
severity: error
summary: An OPTIONAL cannot match on any dataset.
explanation: |
  This is proved. Its filters contradict each other, or what its pattern binds.
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :age ?a FILTER(?a > 65 && ?a < 18) } }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :age ?a FILTER(?a > 65 || ?a < 18) } }
