name: disconnected-optional
group: suspicious
severity: warning
findings: {read: 9, right: 9}
summary: An OPTIONAL shares no variable with the rows that it extends.
explanation: |
  Each row is then repeated for every match in the whole dataset.
examples:
  fires: |
    SELECT * { ?person :name ?n OPTIONAL { ?p :mail ?m } }
  near-miss: |
    SELECT * { ?person :name ?n OPTIONAL { :office :mail ?m } }
