name: datatype-mismatch
group: data
severity: warning
summary: A constant is of another datatype than the values in the data.
explanation: |
  It needs a summary. A number does not compare with an `xsd:gYear`, nor a string with a number or an IRI.
examples:
  data: |
    :emma :year "1815"^^xsd:gYear ; :pages 474 .
  fires: |
    SELECT * { ?b :year ?y FILTER(?y > 1800) }
  near-miss: |
    SELECT * { ?b :pages ?n FILTER(?n > 99.5) }
