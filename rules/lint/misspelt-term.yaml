name: misspelt-term
group: correctness
severity: warning
fix: unsafe
findings: {read: 14, right: 14}
summary: A term is not in the well-known vocabulary that it is taken from.
explanation: |
  A pattern with such a term matches nothing. The terms of RDF, RDFS, OWL, XSD, SKOS, Dublin Core
  and FOAF are known. A string counts if IRI is applied to it, or if it is compared with a STR.
examples:
  fires: |
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> SELECT * { ?s rdfs:lable ?l }
  result: |
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> SELECT * { ?s rdfs:label ?l }
  near-miss: |
    PREFIX rdfs: <http://example.org/rdfs#> SELECT * { ?s rdfs:lable ?l }
