name: disconnected-exists
group: suspicious
severity: warning
findings: {read: 2, right: 2}
summary: An EXISTS or NOT EXISTS shares no variable with the rows that it tests.
explanation: |
  It then asks about the data as a whole, and keeps every row or none. Usually a variable is
  misnamed, or is bound outside the braces that hold the filter. A test of a named thing or graph,
  and the guard of an update or an ASK, are taken as meant.
examples:
  fires: |
    SELECT ?p { ?p :name ?n FILTER NOT EXISTS { ?person :died ?d } }
  near-miss: |
    SELECT ?p { ?p :name ?n FILTER NOT EXISTS { ?p :died ?d } }
