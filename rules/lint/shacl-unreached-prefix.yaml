name: shacl-unreached-prefix
group: correctness
severity: warning
findings: {read: 7, right: 7}
summary: A SHACL query uses a prefix that its file has, but that `sh:prefixes` does not lead to.
explanation: |
  SHACL gives a query only the prefixes on the path `sh:prefixes/owl:imports*/sh:declare`. Some
  validators fall back on others, so the shape works in one and fails in the next. Nothing is said
  if that path leaves the file. Each prefix is reported once in a file.
examples:
  fires: |
    @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ex: <urn:ex:> .
    ex:shape sh:sparql [ sh:select "SELECT $this { $this ex:p 0 }" ] .
  near-miss: |
    @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ex: <urn:ex:> .
    ex: sh:declare [ sh:prefix "ex" ; sh:namespace "urn:ex:" ] .
    ex:shape sh:sparql [ sh:prefixes ex: ; sh:select "SELECT $this { $this ex:p 0 }" ] .
