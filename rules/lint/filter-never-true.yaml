name: filter-never-true
group: correctness
severity: error
findings: {read: 3, right: 3}
summary: No row can pass a group's filters.
explanation: |
  This is proved for every dataset. Often `&&` was written for `||`.
examples:
  fires: |
    SELECT * { ?p :city ?c FILTER(?c = :Oslo && ?c = :Rome) }
  near-miss: |
    SELECT * { ?p :age ?a FILTER(?a > 17 && ?a < 18) }
