/** The part that is used of what `init()` of the package z3-solver gives. */
export interface Z3Solver {
  Z3: {
    mk_config(): unknown;
    del_config(config: unknown): void;
    mk_context(config: unknown): unknown;
    del_context(context: unknown): void;
  };
  em: { ccall(name: string, result: string, types: string[], values: unknown[]): string };
}

/** Each script gets a context of its own: only there is the resource limit repeatable. */
export function evaluate({ Z3, em }: Z3Solver, script: string): string {
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  // The package's own wrapper of this function is asynchronous, and the core cannot wait.
  const reply = em.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'string'], [context, script]);
  Z3.del_context(context);
  return reply;
}
