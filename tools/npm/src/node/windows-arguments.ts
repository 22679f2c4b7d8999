// Turns a Windows command line into one that the core, which knows only POSIX paths, can read.
import { win32 } from 'node:path';
import { windowsPaths } from './paths.js';

/** What must be asked of Windows. Paths are in its own spelling. */
export interface Surroundings {
  /** The current folder. */
  folder: string;
  /** Whether a link leads to it, so that the core and Windows would take `..` for different folders. */
  isLinked: boolean;
  /** Makes a path absolute. Each drive has a current folder of its own. */
  resolve(path: string): string;
  exists(path: string): boolean;
  /** Empty if it is no folder. */
  namesIn(folder: string): string[];
}

/** The core prints a path as it was given, and a relative one is the only kind that Windows reads too. */
function fromFolder(path: string, { folder, isLinked }: Surroundings): string {
  const relative = win32.relative(folder, path);
  const sharesRoot = win32.parse(folder).root.toLowerCase() === win32.parse(path).root.toLowerCase();
  if (!sharesRoot || (isLinked && relative.startsWith('..'))) return path;
  return relative.startsWith('-') ? `./${relative}` : relative || '.';
}

function pathForCore(path: string, system: Surroundings): string {
  // "d:a" is a path from the current folder of D, but could be a prefixed name.
  const hasRoot = win32.isAbsolute(path) || (/^[a-z]:/i.test(path) && system.exists(path));
  const plain = path.replace(/^\\\\\?\\UNC\\/i, '\\\\').replace(/^\\\\[?.]\\(?=[a-z]:)/i, '');
  return windowsPaths.toCore(hasRoot ? fromFolder(system.resolve(plain), system) : path);
}

/** No shell of Windows expands wildcards, and no name there can hold one. Only the last part of a path may. */
function expand(word: string, system: Surroundings): string[] {
  const [, folder, pattern] = /^(.*[\\/]|)(.*)$/s.exec(word)!;
  if (word.startsWith('-') || !/[*?]/.test(pattern)) return [word];
  const source = pattern.replace(/[$()+.[\]^{|}]/g, '\\$&').replaceAll('?', '.').replace(/\*+/g, '.*');
  const matches = new RegExp(`^${source}$`, 'iu');
  const names = system.namesIn(folder || '.').filter((name) => matches.test(name) && (pattern.startsWith('.') || !name.startsWith('.')));
  return names.length === 0 ? [word] : names.sort().map((name) => (folder || (name.startsWith('-') ? './' : '')) + name);
}

export function windowsArguments(words: string[], system: Surroundings): string[] {
  return words.flatMap((word) => expand(word, system)).map((word, index, all) => {
    // A path may follow an option's name, and for --named the IRI of a graph.
    const isNamed = word.startsWith('--named=') || all[index - 1] === '--named';
    const [, start, path] = (isNamed ? /^(.*=|)(.*)$/s : /^(--[\w-]+=|)(.*)$/s).exec(word)!;
    return start + pathForCore(path, system);
  });
}
