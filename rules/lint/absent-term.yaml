name: absent-term
group: data
severity: warning
fix: unsafe
summary: The data has no such class or property.
explanation: |
  It needs a summary that lists all classes, or all properties.
examples:
  data: |
    :emma a :Book ; :author :austen . :austen a :Person ; :born 1775 .
  fires: |
    SELECT * { ?b :auhtor ?a }
  result: |
    SELECT * { ?b :author ?a }
  near-miss: |
    SELECT * { ?b :author ?a }
