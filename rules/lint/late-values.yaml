name: late-values
group: correctness
severity: warning
summary: VALUES comes after the part of the query that it should constrain.
explanation: |
  VALUES is joined where it is written, and a trailing one after the grouping. An OPTIONAL, MINUS,
  BIND, filter or aggregate before that point does not know its values.
examples:
  fires: |
    SELECT (COUNT(*) AS ?n) { ?p :city ?c } VALUES ?c { :Oslo }
  near-miss: |
    SELECT ?c (COUNT(*) AS ?n) { ?p :city ?c } GROUP BY ?c VALUES ?c { :Oslo }
