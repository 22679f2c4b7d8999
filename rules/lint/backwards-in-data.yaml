name: backwards-in-data
group: data
severity: warning
fix: unsafe
summary: A pattern matches nothing, but would with its subject and object exchanged.
explanation: |
  It needs a summary.
examples:
  data: |
    :emma a :Book ; :author :austen . :austen a :Person ; :born 1775 .
  fires: |
    SELECT * { ?a a :Person ; :author ?b }
  result: |
    SELECT * { ?a a :Person ; ^:author ?b }
  near-miss: |
    SELECT * { ?a a :Person ; ^:author ?b }
