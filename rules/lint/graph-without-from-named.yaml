name: graph-without-from-named
group: correctness
severity: warning
summary: GRAPH is used with FROM, but without FROM NAMED.
explanation: |
  FROM replaces the whole dataset, so by the standard no named graph is left for GRAPH to match. The
  same goes for USING. Virtuoso keeps its named graphs, so nothing is said for it.
examples:
  fires: |
    SELECT * FROM :staff { GRAPH ?g { ?p :name ?n } }
  near-miss: |
    SELECT * FROM :staff FROM NAMED :pay { ?p :name ?n GRAPH ?g { ?p :earns ?e } }
