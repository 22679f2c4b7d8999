/** Sends the request `textDocument/METHOD` about one editor. Gives null if its text has changed since. */
export type Ask = <Result>(method: string, params?: object) => Promise<Result | null>;
