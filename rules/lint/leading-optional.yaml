name: leading-optional
group: correctness
severity: warning
findings: {read: 4, right: 4}
summary: An OPTIONAL comes before the patterns that it is meant to extend.
explanation: |
  An OPTIONAL extends what precedes it in its group. With nothing there, it is matched alone, and
  its answers are joined with the rest like any others. It is then optional only if nothing in the
  whole dataset matches it.
examples:
  fires: |
    SELECT * { OPTIONAL { ?b :city ?c } ?b :height ?h }
  near-miss: |
    SELECT * { ?b :height ?h OPTIONAL { ?b :city ?c } }
