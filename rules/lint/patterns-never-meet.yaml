name: patterns-never-meet
group: data
severity: warning
summary: Each of these patterns has matches, but no term fits them all.
explanation: |
  It needs a summary. The finding marks a smallest set of patterns that exclude each other.
examples:
  data: |
    :emma a :Book ; :author :austen . :austen a :Person ; :born 1775 .
  fires: |
    SELECT * { ?b :author ?a . ?a a :Person , :Book }
  near-miss: |
    SELECT * { ?b :author ?a . ?a a :Person }
