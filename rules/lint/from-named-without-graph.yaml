name: from-named-without-graph
group: correctness
severity: warning
fix: unsafe
summary: FROM NAMED is used, but no pattern is inside GRAPH.
explanation: |
  Only GRAPH reads the graphs of FROM NAMED. Other patterns read the default graph, which the
  standard leaves empty unless there is a FROM too. With a FROM the clause is merely idle, and the
  finding is `info`. The same goes for USING NAMED.
examples:
  fires: |
    SELECT * FROM NAMED :staff { ?p :name ?n }
  result: |
    SELECT * FROM :staff { ?p :name ?n }
  near-miss: |
    SELECT * FROM NAMED :staff { GRAPH ?g { ?p :name ?n } }
