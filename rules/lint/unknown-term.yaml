name: unknown-term
group: correctness
severity: warning
fix: unsafe
summary: A class or property is in the schema's namespace, but not in the schema.
explanation: |
  It needs a schema. The namespaces that count are those of the ontology itself, and any in which it
  defines many terms.
examples:
  schema: |
    :Person a owl:Class . :birthDate a rdf:Property .
  fires: |
    SELECT * { ?p a :Person ; :birthdate ?d }
  result: |
    SELECT * { ?p a :Person ; :birthDate ?d }
  near-miss: |
    SELECT * { ?p a :Person ; <urn:other:birthdate> ?d }
