name: unexpected-property
group: suspicious
severity: hint
summary: A property is not one that schema.org expects on the subject's class.
explanation: |
  It needs a schema with `domainIncludes`, which entails nothing; so this is only a hint.
examples:
  schema: |
    :isbn <https://schema.org/domainIncludes> :Book . :Book rdfs:subClassOf :Work . :Person a rdfs:Class .
  fires: |
    SELECT * { ?p a :Person ; :isbn ?n }
  near-miss: |
    SELECT * { ?w a :Work ; :isbn ?n }
