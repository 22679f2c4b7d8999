name: bad-language-tag
group: correctness
severity: warning
findings: {read: 1, right: 1}
summary: A language tag is malformed, or is a country's code.
explanation: |
  No literal has such a tag, so a test for it always fails.
examples:
  fires: |
    SELECT * { ?s :label ?l FILTER(LANG(?l) = "en_GB") }
  near-miss: |
    SELECT * { ?s :label ?l FILTER(LANGMATCHES(LANG(?l), "*")) }
