name: redundant-filter
group: suspicious
severity: info
fix: safe
findings: {read: 17, right: 17}
summary: A condition is always true, or follows from the others.
explanation: |
  This is proved. The condition can go, unless it was meant to say something else, as with `?x != :a
  || ?x != :b`.
examples:
  fires: |
    SELECT * { ?p :age ?a FILTER(?a > 65) FILTER(?a > 18) }
  result: |
    SELECT * { ?p :age ?a FILTER(?a > 65) }
  near-miss: |
    SELECT * { ?p :age ?a FILTER(?a > 5 || !(?a > 5)) }
