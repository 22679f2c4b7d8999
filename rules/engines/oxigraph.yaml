# Nothing beyond the default: both ways of rewriting OPTIONAL with !BOUND can slow Oxigraph badly.
extends: any
rules: []
