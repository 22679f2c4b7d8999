name: redefined-prefix
group: suspicious
severity: warning
summary: A prefix is declared twice, with different IRIs.
explanation: |
  The last declaration counts for the whole query.
examples:
  fires: |
    PREFIX dc: <urn:a:> PREFIX dc: <urn:b:> SELECT * { ?s dc:title ?t }
  near-miss: |
    PREFIX a: <urn:a:> PREFIX b: <urn:b:> SELECT * { ?s a:title|b:title ?t }
