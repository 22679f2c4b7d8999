name: redundant-pattern
group: performance
severity: info
fix: safe
findings: {read: 20, right: 20}
summary: A triple pattern follows from the others.
explanation: |
  It is repeated, or it only asks again for what another has matched where duplicates cannot be
  seen.
examples:
  fires: |
    SELECT DISTINCT ?p { ?p :wrote ?b . ?b :year 1999 . ?p :wrote ?any }
  result: |
    SELECT DISTINCT ?p { ?p :wrote ?b . ?b :year 1999 . }
  near-miss: |
    SELECT ?p { ?p :wrote ?b . ?b :year 1999 . ?p :wrote ?any }
