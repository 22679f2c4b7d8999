name: filter-into-subquery
summary: Moves a filter into the subquery whose columns it reads.
explanation: |
  Rows are then dropped before they are grouped, sorted or made distinct.
soundness: |
  The filter reads only columns that the subquery passes on unchanged, and that are grouping keys if
  it groups. So it drops whole groups, and equal rows alike. Below LIMIT or OFFSET it would change
  which rows are taken.
order: 40
search: pushFilterIntoSubquery
examples:
  fires: |
    SELECT * { { SELECT ?c (COUNT(*) AS ?n) { ?p :city ?c } GROUP BY ?c } FILTER(isIRI(?c)) }
  result: |
    SELECT * { SELECT ?c (COUNT(*) AS ?n) { ?p :city ?c . FILTER(isIRI(?c)) } GROUP BY ?c }
  near-miss: |
    SELECT * { { SELECT ?c { ?p :city ?c } ORDER BY ?c LIMIT 3 } FILTER(isIRI(?c)) }
