name: optional-reaches-past-parent
group: suspicious
severity: warning
summary: A nested OPTIONAL uses a variable from outside the OPTIONAL around it.
explanation: |
  Groups are evaluated from the inside out, so the nested OPTIONAL binds the variable to whatever it
  finds. If that is not the value outside, the whole outer OPTIONAL fails. Engines that pass values
  inwards give other answers than those that do not.
examples:
  fires: |
    SELECT * { ?p :city ?c OPTIONAL { ?p :job ?j OPTIONAL { ?j :site ?c } } }
  near-miss: |
    SELECT * { ?p :city ?c OPTIONAL { ?p :job ?j OPTIONAL { ?j :site ?s } } }
