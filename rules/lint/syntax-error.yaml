name: syntax-error
group: correctness
severity: error
findings: {read: 20, right: 20}
summary: The text is not SPARQL.
explanation: |
  It breaks the grammar or one of the standard's static rules, so an engine will reject it. Every
  error is reported in one run; the other checks wait until there are none.
examples:
  fires: |
    SELECT * { ?s :p }
  near-miss: |
    SELECT * { ?s :p ?o }
