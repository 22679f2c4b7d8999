// The core knows only POSIX paths. On Windows it sees C:\a as /C:/a, and \\host\share as /UNC:/host/share.

export interface Paths {
  /** A relative path stays relative. */
  toCore(path: string): string;
  /** Of an absolute path. Undefined for what only the core sees, such as the folder above the drives. */
  toSystem(path: string): string | undefined;
  /** Whether it is a folder that only the core sees. */
  isAboveRoots(path: string): boolean;
  /** A word of the core's for git. */
  gitArgument(word: string): string;
}

export const posixPaths: Paths = {
  toCore: (path) => path,
  toSystem: (path) => path,
  isAboveRoots: () => false,
  gitArgument: (word) => word,
};

// The core looks for names such as .git in every folder above a file. None of them is a host or a share.
const ROOT = /^\/(?:[a-z]:|UNC:\/[^./][^/]*\/[^./][^/]*)(?=\/|$)/i;

export const windowsPaths: Paths = {
  toCore: (path) => path
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/UNC\//i, '//')
    .replace(/^\/\/\?\//, '')
    .replace(/^\/\//, '/UNC:/')
    .replace(/^[a-z]:(?=\/|$)/i, (drive) => `/${drive.toUpperCase()}`),

  toSystem(path) {
    const root = ROOT.exec(path)?.[0];
    if (!root) return undefined;
    return (root.slice(1).replace(/^UNC:/i, '/') + (path.slice(root.length) || '/')).replaceAll('/', '\\');
  },

  isAboveRoots: (path) => /^\/(?:UNC:(?:\/[^./][^/]*)?\/?)?$/i.test(path),

  gitArgument(word) {
    return this.toSystem(word)?.replaceAll('\\', '/') ?? word;
  },
};

/** Windows keeps the current folder in the case in which it was typed, and the core compares paths exactly. */
export function spelledAsIn(folder: string, above: string): string {
  return `${folder}/`.toLowerCase().startsWith(`${above}/`.toLowerCase()) ? folder.slice(0, above.length) : above;
}

export const paths = process.platform === 'win32' ? windowsPaths : posixPaths;
