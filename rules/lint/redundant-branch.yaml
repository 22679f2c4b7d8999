name: redundant-branch
group: performance
severity: info
fix: safe
findings: {read: 3, right: 3}
summary: One branch of a UNION is contained in another.
explanation: |
  Where duplicates cannot be seen, it adds nothing.
examples:
  fires: |
    SELECT DISTINCT ?p { { ?p a :Author } UNION { ?p a :Author ; :wrote ?b } }
  result: |
    SELECT DISTINCT ?p { ?p a :Author }
  near-miss: |
    SELECT ?p { { ?p a :Author } UNION { ?p a :Author ; :wrote ?b } }
