name: class-lacks-property
group: data
severity: warning
summary: No instance of this class has this property.
explanation: |
  It needs a summary that has the properties of every subject, or a closed shape.
examples:
  data: |
    :emma a :Book ; :author :austen . :austen a :Person ; :born 1775 .
  fires: |
    SELECT * { ?b a :Book ; :born ?year }
  near-miss: |
    SELECT * { ?b a :Book ; :author/:born ?year }
