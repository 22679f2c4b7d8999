name: shacl-forbidden-form
group: correctness
severity: warning
findings: {read: 11, right: 11}
summary: A SHACL constraint or validator uses a form of SPARQL that SHACL forbids.
explanation: |
  So that variables can be bound in advance, SHACL 1.0 rules out MINUS, VALUES, SERVICE, AS with a
  pre-bound variable, and a subquery that does not select those variables. A SELECT has to select
  `$this`, and `$PATH` may only be a predicate. A validator that keeps to this reports a failure
  instead of validating.
examples:
  fires: |
    @prefix sh: <http://www.w3.org/ns/shacl#> .
    <urn:shape> sh:sparql [ sh:select "SELECT $this { $this <urn:p> ?v MINUS { ?v a ?c } }" ] .
  near-miss: |
    @prefix sh: <http://www.w3.org/ns/shacl#> .
    <urn:shape> sh:target [ sh:select "SELECT ?this { ?this <urn:p> ?v MINUS { ?v a ?c } }" ] .
