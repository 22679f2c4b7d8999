name: drop-redundant-branch
summary: Removes a UNION branch whose answers another branch has too, where duplicates cannot be seen.
explanation: |
  The narrower branch is usually the costlier one.
soundness: |
  The verifier has proved containment on the observed variables, so the branch adds only duplicates.
order: 24
search: dropRedundantBranch
examples:
  fires: |
    SELECT DISTINCT ?p { { ?p a :Person } UNION { ?p a :Person ; :mail ?m } }
  result: |
    SELECT DISTINCT ?p { ?p a :Person }
  near-miss: |
    SELECT DISTINCT ?p ?m { { ?p a :Person } UNION { ?p a :Person ; :mail ?m } }
