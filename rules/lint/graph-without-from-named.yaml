name: graph-without-from-named
group: correctness
severity: warning
summary: GRAPH is used with FROM, but without FROM NAMED.
explanation: |
  FROM replaces the whole dataset, so by the standard no named graph is left for GRAPH to match. The
  same goes for USING. Nothing is said where the engine reads the graph anyway: for `GRAPH ?g` or a
  graph of FROM on Virtuoso, and for a graph that is named by its IRI on Blazegraph.
examples:
  fires: |
    SELECT * FROM :staff { GRAPH ?g { ?p :name ?n } }
  near-miss: |
    SELECT * FROM :staff FROM NAMED :pay { ?p :name ?n GRAPH ?g { ?p :earns ?e } }
