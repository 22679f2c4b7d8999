import type { Child } from '../dom';
import type { QueryEditor } from '../editor/QueryEditor';
import type { State } from '../state';

/** What a panel may use. */
export interface Context {
  state: State;
  editor: QueryEditor;
  /** Sends a request of the batch protocol, with the page's settings. */
  run<Reply>(request: object): Promise<Reply>;
}

export type Panel = (context: Context) => Promise<Child[]>;
