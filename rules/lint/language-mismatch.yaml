name: language-mismatch
group: data
severity: warning
fix: unsafe
summary: A string lacks the language tag that the data has, or has another.
explanation: |
  It needs a summary. `"Emma"` and `"Emma"@en` are different terms, and are not equal.
examples:
  data: |
    :emma :title "Emma"@en .
  fires: |
    SELECT * { ?b :title "Emma" }
  result: |
    SELECT * { ?b :title "Emma"@en }
  near-miss: |
    SELECT * { ?b :title ?t FILTER(STR(?t) = "Emma") }
