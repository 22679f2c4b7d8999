name: absent-value
group: data
severity: warning
summary: The data never has this IRI or string with this property.
explanation: |
  It needs a summary with values, and speaks only of a term that the sketch would have kept.
examples:
  data: |
    :emma a :Book ; :author :austen . :austen a :Person ; :born 1775 .
  fires: |
    SELECT * { ?b :author :dickens }
  near-miss: |
    SELECT * { ?b :author :austen }
