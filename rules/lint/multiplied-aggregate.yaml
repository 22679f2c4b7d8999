name: multiplied-aggregate
group: suspicious
severity: warning
fix: unsafe
findings: {read: 2, right: 2}
summary: Independent OPTIONALs multiply the rows that COUNT, SUM or GROUP_CONCAT runs over.
explanation: |
  With two books and three friends a person has six rows, and both counts are six.
examples:
  fires: |
    SELECT (COUNT(?b) AS ?books) (COUNT(DISTINCT ?f) AS ?friends) { ?p a :Person OPTIONAL { ?p :wrote ?b } OPTIONAL { ?p :knows ?f } }
  result: |
    SELECT (COUNT(DISTINCT ?b) AS ?books) (COUNT(DISTINCT ?f) AS ?friends) { ?p a :Person OPTIONAL { ?p :wrote ?b } OPTIONAL { ?p :knows ?f } }
  near-miss: |
    SELECT (COUNT(?b) AS ?books) { ?p a :Person OPTIONAL { ?p :wrote ?b } }
