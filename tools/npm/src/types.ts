// The package's interface. Requests and replies are those of the batch protocol.

/** What every request may carry. */
export interface Options {
  /** The IRI that relative IRIs are resolved against. */
  base?: string;
  dialect?: 'standard' | 'wikidata' | 'blazegraph' | 'virtuoso' | 'dbpedia' | 'jena' | 'qlever';
  /** The engine that runs the query. */
  engine?: 'any' | 'jena' | 'oxigraph' | 'rdflib' | 'comunica' | 'virtuoso' | 'rdf4j' | 'blazegraph' | 'plain';
  /** Treat `{{ x }}`, `${x}` and the like as holes. */
  templates?: boolean;
  sparql?: '1.1' | '1.2';
  /** How much work the prover may do, in steps. */
  budget?: number;
  /** An ontology, as Turtle. */
  schema?: string;
  /** Whether the data holds all that the schema implies. */
  closed?: boolean;
  /** What the data holds, as `summarize` gives it. */
  summary?: string;
}

export interface OptimizeOptions extends Options {
  form?: 'fast' | 'opt-normal' | 'nr' | 'depth-one';
  /** Also give `diff`. */
  details?: boolean;
}

export interface ExplainOptions extends Options {
  /** Also give `svg`. */
  details?: boolean;
}

export interface CompareOptions extends Options {
  relation?: 'equivalent' | 'contained' | 'subsumed';
  semantics?: 'bag' | 'set';
  /** Allow any one-to-one renaming of the selected variables. */
  rename?: boolean;
  answers?: 'all' | 'certain';
  /** Also give `quads` and `tables`. */
  details?: boolean;
}

export interface FormatOptions extends Options {
  indent?: number | 'tab';
  width?: number | 'off';
  keywordCase?: 'upper' | 'lower' | 'keep';
}

export interface DataOptions extends Options {
  /** A file name, such as `x.nt`, that suggests the data's format. */
  name?: string;
}

/** Both count from 1. A column counts code points, not UTF-16 units. */
export interface Place {
  line: number;
  column: number;
}

export interface Span {
  start: Place;
  end: Place;
}

export interface Note extends Span {
  message: string;
}

export interface Fix {
  title: string;
  safe: boolean;
  edits: (Span & { text: string })[];
}

export interface Diagnostic extends Note {
  rule: string;
  severity: 'hint' | 'info' | 'warning' | 'error';
  notes?: Note[];
  help?: string;
  fix?: Fix;
}

export interface Checked {
  diagnostics: Diagnostic[];
  /** The text after all safe fixes. */
  fixed: string;
}

export interface Formatted {
  query: string;
}

export interface Optimized {
  /** The input itself if nothing applies. */
  query: string;
  steps: { rule: string; proof: string }[];
  declined: { rule: string; reason: string }[];
  withheld?: { rule: string; reason: string }[];
  /** How many times as fast the output is expected to run. */
  expectedGain?: number;
  obstacles?: Note[];
  remarks?: string[];
  diff?: string;
}

export interface Measures {
  treewidth: number;
  treewidthIsExact: boolean;
  acyclic: boolean;
}

export interface PatternTree extends Measures {
  special: boolean;
  patterns: string[];
  filters: string[];
  newVariables: string[];
  children: PatternTree[];
}

export interface Estimate {
  engine?: string;
  milliseconds: number;
  steps: (Partial<Span> & { step: string; depth: number; rows: number; share: number })[];
  slowStep?: number;
  cause?: string;
}

export interface Operation extends Partial<Measures> {
  fragment: string;
  reason?: { variable: string; description: string; introduced: Span; used: Span };
  pitfalls?: (Span & { name: string; description: string })[];
  estimate?: Estimate;
  leaves: string[];
  alwaysBound: string[];
  sometimesBound: string[];
  interfaceWidth?: number;
  complexity?: string;
  complexityAtThisWidth?: string;
  algebra: string;
  trees: PatternTree[];
}

export interface Explained {
  fragment: string;
  operations: Operation[];
  svg?: string;
}

export interface Refutation {
  verdict: 'refuted';
  /** A dataset on which the two differ, as TriG. */
  witness: string;
  solution: Record<string, string>;
  difference: string;
  services?: Record<string, string>;
  values?: Record<string, string>;
  leftResult?: string;
  rightResult?: string;
  caveat?: string;
  /** The graph is `''` for the default graph. */
  quads?: [subject: string, predicate: string, object: string, graph: string][];
  /** A cell is `''` where the variable is unbound. */
  tables?: { columns: string[]; left: string[][]; right: string[][] };
}

export type Compared = ({ verdict: 'holds'; method: string } | Refutation | { verdict: 'unknown'; reason: string }) & {
  renaming?: Record<string, string>;
};

export interface Summarized {
  summary: string;
}

export interface Diagnosis {
  outcome: 'no-answers' | 'has-answers' | 'not-known';
  diagnostics: Diagnostic[];
}

/** A JSON-RPC message, without headers. */
export interface Message {
  jsonrpc: string;
  id?: number | string | null;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
}

export interface LanguageServerOptions {
  onMessage(message: Message): void;
  /** Called once the server has ended by itself, with its exit status. */
  onExit?(status: number): void;
  /** Texts by path. With these the server sees no other file; without, in Node.js, it sees the real ones. */
  files?: Record<string, string>;
  /** Options as for `sparql-tidy lsp`. */
  arguments?: string[];
}

export interface LanguageServer {
  send(message: Message): void;
  /** Adds or replaces one of `files`. */
  writeFile(path: string, text: string): void;
  dispose(): void;
}

/** A call rejects if its request cannot be served. The next call is not affected. */
export interface Tidy {
  check(query: string, options?: Options): Promise<Checked>;
  format(query: string, options?: FormatOptions): Promise<Formatted>;
  optimize(query: string, options?: OptimizeOptions): Promise<Optimized>;
  explain(query: string, options?: ExplainOptions): Promise<Explained>;
  compare(left: string, right: string, options?: CompareOptions): Promise<Compared>;
  summarize(data: string, options?: DataOptions): Promise<Summarized>;
  why(query: string, data: string, options?: DataOptions): Promise<Diagnosis>;
  /** Any request of the batch protocol. */
  request<Reply = Record<string, unknown>>(request: object): Promise<Reply>;
  languageServer(options: LanguageServerOptions): LanguageServer;
  /** Frees the memory that the calls have used; those under way may reject. A later call starts afresh. */
  dispose(): void;
}

/** A `WebAssembly.Module`. Only the types of the DOM have that name, and a project for Node.js may lack them. */
export type CompiledModule = object;

export interface LoadOptions {
  /** The module, if it is not the file `sparql-tidy.wasm` beside this script. */
  wasm?: string | URL | ArrayBuffer | ArrayBufferView | CompiledModule;
}
