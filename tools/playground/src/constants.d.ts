// Filled in by build.mjs.
declare const WORKER_SCRIPT: string;
declare const DIALECTS: string[];
declare const ENGINES: string[];
