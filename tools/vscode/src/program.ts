import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, isAbsolute, join } from 'node:path';

function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file of a program, given by its name or its path. A name is never looked up in the current folder. */
export function findProgram(name: string, searchPath = process.env.PATH ?? ''): string | undefined {
  const places = basename(name) === name ? searchPath.split(delimiter).filter(isAbsolute).map((folder) => join(folder, name)) : [name];
  // The scripts that npm installs on Windows cannot be started without a shell.
  return places.map((path) => (process.platform === 'win32' && !/\.exe$/i.test(path) ? `${path}.exe` : path)).find(canRun);
}

/** The protocol client would start a broken program five times, with an error message for each. */
export function isSparqlTidy(program: string): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    execFile(program, ['--version'], { timeout: 20_000, windowsHide: true }, (error, output) => resolve(!error && output.startsWith('sparql-tidy')));
  }).catch(() => false);
}
