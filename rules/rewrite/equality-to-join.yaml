name: equality-to-join
summary: Turns `?a = ?b` into a join where one side cannot be a literal.
explanation: |
  Without it the engine forms every pair of rows and tests each.
soundness: |
  One variable is a subject or a predicate, so `=` is identity, and both are always bound. If both
  can be literals, `=` also pairs different terms with one value.
order: 65
search: equalityToJoin
examples:
  fires: |
    SELECT ?n { ?c :mayor ?a . ?b :name ?n FILTER(?a = ?b) }
  result: |
    SELECT ?n { ?c :mayor ?a . ?a :name ?n . }
  near-miss: |
    SELECT ?p ?q { ?p :age ?a . ?q :age ?b FILTER(?a = ?b) }
