// The typed calls, over whatever answers a line of the batch protocol.
import type { Tidy } from './types.js';

export interface Backend extends Pick<Tidy, 'languageServer' | 'dispose'> {
  /** `op` is that of the line, for a backend that chooses where to run it. */
  serve(line: string, op: unknown): Promise<string>;
}

export function tidyOver(backend: Backend): Tidy {
  async function request<Reply>(fields: object): Promise<Reply> {
    const reply = JSON.parse(await backend.serve(JSON.stringify(fields), 'op' in fields ? fields.op : undefined));
    if ('error' in reply) throw new Error(reply.error);
    if (reply.id === null) delete reply.id;
    return reply;
  }
  return {
    request,
    check: (query, options) => request({ ...options, op: 'check', query }),
    format: (query, options) => request({ ...options, op: 'format', query }),
    optimize: (query, options) => request({ ...options, op: 'optimize', query }),
    explain: (query, options) => request({ ...options, op: 'explain', query }),
    compare: (left, right, options) => request({ ...options, op: 'compare', left, right }),
    summarize: (data, options) => request({ ...options, op: 'summarize', data }),
    why: (query, data, options) => request({ ...options, op: 'why', query, data }),
    languageServer: backend.languageServer,
    dispose: backend.dispose,
  };
}
