name: misspelt-variable
group: suspicious
severity: warning
fix: unsafe
findings: {read: 2, right: 2}
summary: A variable is used once, and is spelt almost like another.
explanation: |
  The join that was meant does not happen. Names that differ in a digit or at their ends are not
  reported.
examples:
  fires: |
    SELECT ?name { ?book :author ?author . ?auhtor :name ?name }
  result: |
    SELECT ?name { ?book :author ?author . ?author :name ?name }
  near-miss: |
    SELECT ?name { ?book :author ?author1 . ?author2 :name ?name }
