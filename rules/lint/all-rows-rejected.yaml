name: all-rows-rejected
group: data
severity: warning
summary: A filter, a negation or an OFFSET leaves none of the rows that the data can give.
explanation: |
  It needs a summary. It finds a condition that needs an IRI, a blank node or a literal where the
  data has none, or two values of a property that never has two; a NOT EXISTS or MINUS that every
  subject matches; and an OFFSET past the last row.
examples:
  data: |
    :emma a :Book ; :author :austen . :austen a :Person ; :born 1775 .
  fires: |
    SELECT * { ?b :author ?a FILTER(CONTAINS(?a, "austen")) }
  near-miss: |
    SELECT * { ?b :author ?a FILTER(CONTAINS(STR(?a), "austen")) }
