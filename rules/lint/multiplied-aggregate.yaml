name: multiplied-aggregate
group: suspicious
severity: warning
fix: unsafe
findings: {read: 13, right: 13}
summary: Independent patterns multiply the rows that COUNT, SUM or GROUP_CONCAT runs over.
explanation: |
  With two books and three friends a person has six rows, and both counts are six. A variable is taken
  to have several values if the query aggregates it too, other than by SAMPLE.
examples:
  fires: |
    SELECT (COUNT(?b) AS ?books) (COUNT(DISTINCT ?f) AS ?friends) { ?p a :Person OPTIONAL { ?p :wrote ?b } OPTIONAL { ?p :knows ?f } }
  result: |
    SELECT (COUNT(DISTINCT ?b) AS ?books) (COUNT(DISTINCT ?f) AS ?friends) { ?p a :Person OPTIONAL { ?p :wrote ?b } OPTIONAL { ?p :knows ?f } }
  near-miss: |
    SELECT (COUNT(?b) AS ?books) { ?p a :Person OPTIONAL { ?p :wrote ?b } }
