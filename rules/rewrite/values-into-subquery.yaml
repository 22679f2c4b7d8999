name: values-into-subquery
summary: Moves VALUES into the subquery whose columns it restricts.
explanation: |
  The subquery then looks those values up instead of computing every group.
soundness: |
  The rows of the table are different and complete, and the subquery binds their variables, so the
  join only filters. That commutes with grouping by those variables and with DISTINCT.
order: 41
search: pushValuesIntoSubquery
examples:
  fires: |
    SELECT * { VALUES ?c { :Oslo } { SELECT ?c (COUNT(*) AS ?n) { ?p :city ?c } GROUP BY ?c } }
  result: |
    SELECT * { SELECT ?c (COUNT(*) AS ?n) { ?p :city ?c . VALUES ?c { :Oslo } } GROUP BY ?c }
  near-miss: |
    SELECT * { VALUES ?c { :Oslo :Oslo } { SELECT ?c (COUNT(*) AS ?n) { ?p :city ?c } GROUP BY ?c } }
