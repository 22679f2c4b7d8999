name: optional-always-matched
group: data
severity: hint
summary: An OPTIONAL matches for every row in the data.
explanation: |
  It needs a summary. A plain pattern gives the same answers on this data, and leaves the engine more freedom.
  Keep the OPTIONAL if later data may lack the property.
examples:
  data: |
    :emma a :Book ; :author :austen . :austen a :Person ; :born 1775 .
  fires: |
    SELECT * { ?b a :Book OPTIONAL { ?b :author ?a } }
  near-miss: |
    SELECT * { ?b a ?class OPTIONAL { ?b :author ?a } }
