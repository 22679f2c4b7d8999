// The core knows only POSIX paths. On Windows it sees C:\a as /C:/a, and \\host\share as /UNC:/host/share.

export interface Paths {
  /** A relative path stays relative. */
  toCore(path: string): string;
  /** Of an absolute path. Undefined for what only the core sees, such as the folder above the drives. */
  toSystem(path: string): string | undefined;
  /** Whether it is a folder that only the core sees. */
  isAboveRoots(path: string): boolean;
  /** A word of the command line, which may be a path or end in one. `folder` is the current one, as the core sees it. */
  argument(word: string, folder: string): string;
  /** A word of the core's for git. */
  gitArgument(word: string): string;
}

export const posixPaths: Paths = {
  toCore: (path) => path,
  toSystem: (path) => path,
  isAboveRoots: () => false,
  argument: (word) => word,
  gitArgument: (word) => word,
};

const ROOT = /^\/(?:[a-z]:|UNC:\/[^/]+\/[^/]+)(?=\/|$)/i;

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

  isAboveRoots: (path) => /^\/(?:UNC:(?:\/[^/]+)?\/?)?$/i.test(path),

  argument(word, folder) {
    const [, option, value] = /^(--[\w-]+=|)(.*)$/s.exec(word)!;
    const path = this.toCore(value);
    // \a is on the current drive.
    const drive = path.startsWith('/') && !ROOT.test(path) ? ROOT.exec(folder)?.[0] ?? '' : '';
    return option + drive + path;
  },

  gitArgument(word) {
    return this.toSystem(word)?.replaceAll('\\', '/') ?? word;
  },
};

export const paths = process.platform === 'win32' ? windowsPaths : posixPaths;
