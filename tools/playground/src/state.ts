// What the page shows, and its form in a link. Links outlive releases: add fields, never change one.
import { fromBase64, gunzip, gzip, toBase64 } from './bytes';

export interface Data {
  name: string;
  text: string;
}

export interface State {
  query: string;
  /** The right side of a comparison. */
  other: string;
  relation: string;
  dialect: string;
  /** Empty for the engine of the dialect. */
  engine: string;
  templates: boolean;
  tab: string;
  data?: Data;
}

export const blank: State = {
  query: '',
  other: '',
  relation: 'equivalent',
  dialect: 'standard',
  engine: '',
  templates: false,
  tab: 'findings',
};

const choices = {
  relation: ['equivalent', 'contained', 'subsumed'],
  dialect: DIALECTS,
  engine: ['', ...ENGINES],
  tab: ['findings', 'optimise', 'compare', 'tree', 'data'],
};

const prefix = '#v1=';
const largestState = 4e6;
const largestLinkedData = 20_000;

export function fitsInLink(data: Data): boolean {
  return data.text.length <= largestLinkedData;
}

export async function toFragment(state: State): Promise<string> {
  const json = JSON.stringify({ ...state, data: state.data && fitsInLink(state.data) ? state.data : undefined });
  if (new Blob([json]).size > largestState) throw new Error(`a link holds at most ${largestState / 1e6} MB of text`);
  return prefix + toBase64(await gzip(json)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function fromFragment(fragment: string): Promise<State> {
  if (!fragment.startsWith(prefix)) throw new Error('it was not made by this version of the playground');
  let fields: unknown;
  try {
    const packed = fromBase64(fragment.slice(prefix.length).replaceAll('-', '+').replaceAll('_', '/'));
    fields = JSON.parse(await (await gunzip(new Blob([packed]), largestState)).text());
  } catch (error) {
    throw error instanceof RangeError ? error : new Error('it is damaged, or was cut short');
  }
  return checked(fields);
}

/** Anyone can write a link, so no field is taken on trust. */
function checked(fields: unknown): State {
  if (typeof fields !== 'object' || fields === null || !('query' in fields)) throw new Error('it holds no query');
  const state = { ...blank, ...fields } as State;
  for (const key of Object.keys(blank) as (keyof State)[]) {
    if (typeof state[key] !== typeof blank[key]) throw new Error(`its field '${key}' has the wrong type`);
  }
  for (const key of Object.keys(choices) as (keyof typeof choices)[]) {
    if (!choices[key].includes(state[key])) throw new Error(`it names an unknown ${key}`);
  }
  if (state.data !== undefined && (typeof state.data?.name !== 'string' || typeof state.data.text !== 'string')) {
    throw new Error("its field 'data' has the wrong type");
  }
  return state;
}
