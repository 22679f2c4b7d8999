name: cartesian-product
group: performance
severity: warning
findings: {read: 20, right: 20}
summary: Two parts of a group have no variable in common.
explanation: |
  Every match of one is paired with every match of the other. Parts that a filter links, or that
  start from a named thing, are not reported.
examples:
  fires: |
    SELECT * { ?p :name ?n . ?b :title ?t }
  near-miss: |
    SELECT * { ?p :age ?a . :law :adultAt ?least }
