# Apache Jena's ARQ syntax.
extends: standard
syntax: [lateral, let]
