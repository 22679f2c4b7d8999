name: optional-to-join
summary: Makes an OPTIONAL required when a filter needs its variables.
explanation: |
  The filter drops every row that the OPTIONAL did not match. As a join, its patterns can be
  reordered with the rest and the filter can be worked into them.
soundness: |
  The filter fails unless a variable is bound that only this OPTIONAL binds, so only matched rows
  survive. A filter that can be true without that variable keeps unmatched rows too.
order: 30
search: optionalToJoin
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :age ?a } FILTER(?a > 90) }
  result: |
    SELECT * { ?p :name ?n . ?p :age ?a . FILTER(?a > 90) }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :age ?a } FILTER(?a > 90 || ?n = "Bo") }
