// The core's surroundings in Node.js: the disk, the environment, git and Z3.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { decode, encode } from '../bytes.js';
import type { Host } from '../core.js';
import { Disk } from './disk.js';
import { paths, spelledAsIn } from './paths.js';
import { askZ3 } from './z3-client.js';

const isWindows = process.platform === 'win32';

function environment(): Record<string, string> {
  const variables = { ...process.env, PWD: paths.toCore(process.cwd()) } as Record<string, string>;
  if (!isWindows) return variables;
  const cache = process.env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
  return { TERM: 'xterm', ...variables, HOME: paths.toCore(homedir()), TMPDIR: paths.toCore(tmpdir()), XDG_CACHE_HOME: paths.toCore(cache) };
}

/** Windows would look in the current folder first, and checking a repository must run none of its programs. */
function findGit(): string | undefined {
  if (!isWindows) return 'git';
  // A worker's copy of the environment minds the case of names.
  const folders = Object.entries(process.env).find(([name]) => name.toUpperCase() === 'PATH')?.[1] ?? '';
  return folders.split(delimiter).filter(isAbsolute).map((folder) => join(folder, 'git.exe')).find(existsSync);
}

const git: Host['git'] = (words) => {
  const program = findGit();
  if (!program) return undefined;
  const run = spawnSync(program, words.map((word) => paths.gitArgument(word)), { stdio: ['ignore', 'pipe', 'pipe'], maxBuffer: 1 << 30, windowsHide: true });
  if (run.error) return (run.error as NodeJS.ErrnoException).code === 'ENOENT' ? undefined : { succeeded: false, output: encode(run.error.message) };
  if (run.status !== 0) return { succeeded: false, output: run.stderr };
  if (!isWindows || !words.includes('--show-toplevel')) return { succeeded: true, output: run.stdout };
  const top = spelledAsIn(paths.toCore(process.cwd()), paths.toCore(decode(run.stdout).trimEnd()));
  return { succeeded: true, output: encode(`${top}\n`) };
};

export const realHost = (): Host => ({ files: new Disk(paths), environment: environment(), git, evaluate: askZ3 });
