name: filter-never-true
group: correctness
severity: error
findings: {read: 4, right: 4}
summary: No row can pass a group's filters.
explanation: |
  This is proved for every dataset. Often `&&` was written for `||`.
examples:
  fires: |
    SELECT * { ?p :city ?c FILTER(?c = :Oslo && ?c = :Rome) }
  near-miss: |
    SELECT * { ?p :age ?a FILTER(?a > 17 && ?a < 18) }
