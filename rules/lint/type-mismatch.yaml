name: type-mismatch
group: correctness
severity: warning
fix: unsafe
findings: {read: 4, right: 4}
summary: A comparison or a string function gets a kind of term that it cannot work on.
explanation: |
  A subject or predicate is never a string, and a number is never a text. The expression is an error
  or false for every row, on an engine that keeps to the standard.
examples:
  fires: |
    SELECT * { ?s :p ?o FILTER(CONTAINS(?s, "people")) }
  result: |
    SELECT * { ?s :p ?o FILTER(CONTAINS(STR(?s), "people")) }
  near-miss: |
    SELECT * { ?s :p ?o FILTER(CONTAINS(?o, "people")) }
