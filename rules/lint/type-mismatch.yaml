name: type-mismatch
group: correctness
severity: warning
fix: unsafe
findings: {read: 11, right: 11}
summary: A comparison, an operator or a function gets a kind of term that it cannot work on.
explanation: |
  A subject or predicate is never a string, and a number is never a text. The expression is an error
  or false for every row, on an engine that keeps to the standard. Types are followed through
  BIND, VALUES, aliases, aggregates and subqueries; with a schema, a property's range gives the type
  of its values. A bracket that closes too late, as in `LANG(?t != "fi")`, is reported here too.
examples:
  fires: |
    SELECT * { ?s :p ?o FILTER(CONTAINS(?s, "people")) }
  result: |
    SELECT * { ?s :p ?o FILTER(CONTAINS(STR(?s), "people")) }
  near-miss: |
    SELECT * { ?s :p ?o FILTER(CONTAINS(?o, "people")) }
