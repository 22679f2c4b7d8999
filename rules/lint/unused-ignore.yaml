name: unused-ignore
group: style
severity: warning
summary: A comment that ignores a rule has nothing to ignore, or names no rule.
explanation: |
  Left in place, it would hide the next real finding. Rules that are switched off are not reported.
examples:
  fires: |
    SELECT * { ?p :name ?n } # sparql-tidy: ignore[never-bonud]
  near-miss: |
    SELECT * { ?p :name ?n } # sparql-tidy: ignore[never-bound]
