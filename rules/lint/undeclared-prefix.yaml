name: undeclared-prefix
group: correctness
severity: error
summary: A prefixed name uses a prefix that is not declared.
explanation: |
  Some endpoints declare prefixes for you. Name the dialect, or list the prefixes in the
  configuration, and they count as declared.
examples:
  fires: |
    SELECT * { ?s rdfs:label ?o }
  near-miss: |
    SELECT * { ?s :label ?o }
