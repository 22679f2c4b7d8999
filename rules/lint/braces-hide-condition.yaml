name: braces-hide-condition
group: correctness
severity: warning
fix: unsafe
summary: A second pair of braces keeps an OPTIONAL's filter from seeing the rows that it extends.
explanation: |
  Only a filter directly inside an OPTIONAL is its condition. One level down, the outer variables
  are unbound.
examples:
  fires: |
    SELECT * { ?p :age ?a OPTIONAL { { ?p :car ?c FILTER(?a > 18) } } }
  result: |
    SELECT * { ?p :age ?a OPTIONAL { ?p :car ?c FILTER(?a > 18) } }
  near-miss: |
    SELECT * { ?p :age ?a OPTIONAL { { ?p :car ?c FILTER(?c != :none) } } }
