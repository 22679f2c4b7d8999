name: optional-unmatched
group: data
severity: info
summary: An OPTIONAL matches nothing in the data.
explanation: |
  It needs a summary. Its variables stay unbound in every answer. If a slip of the pen is the evident cause,
  the check for that slip warns instead.
examples:
  data: |
    :emma a :Book ; :author :austen . :austen a :Person ; :born 1775 .
  fires: |
    SELECT * { ?b a :Book OPTIONAL { ?b :born ?year } }
  near-miss: |
    SELECT * { ?b a ?class OPTIONAL { ?b :born ?year } }
