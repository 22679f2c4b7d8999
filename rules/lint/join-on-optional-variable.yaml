name: join-on-optional-variable
group: correctness
severity: warning
findings: {read: 6, right: 6}
summary: A required pattern joins on a variable that only an OPTIONAL binds.
explanation: |
  Where the OPTIONAL does not match, the variable is still free, so the required pattern matches
  everything that it can. The row is then paired with unrelated data, once for each match.
examples:
  fires: |
    SELECT * { ?s :label ?l OPTIONAL { ?s :type ?t } ?t :subClassOf ?u }
  near-miss: |
    SELECT * { ?s :label ?l OPTIONAL { ?s :type ?t . ?t :subClassOf ?u } }
