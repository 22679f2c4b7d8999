// What the WASI host needs of a file system. Paths are absolute and POSIX. A failure is an error
// with a `code` such as 'ENOENT', as in Node.js.

export type FileKind = 'file' | 'folder' | 'link' | 'other';

export interface Status {
  kind: FileKind;
  device: bigint;
  inode: bigint;
  links: bigint;
  size: bigint;
  /** In nanoseconds. */
  modified: bigint;
}

export interface OpenMode {
  read: boolean;
  write: boolean;
  create: boolean;
  exclusive: boolean;
  truncate: boolean;
}

/** A position is null for what cannot seek, such as a pipe. */
export interface OpenFile {
  isTerminal?: boolean;
  read(into: Uint8Array, position: number | null): number;
  /** `bytes` is valid only during the call. */
  write(bytes: Uint8Array, position: number | null): void;
  status(): Status;
  resize?(size: number): void;
  sync?(): void;
  /** Called when the core closes the file, and so not after a trap. */
  commit?(): void;
  close?(): void;
}

export interface FileSystem {
  status(path: string, followsLinks: boolean): Status;
  open(path: string, mode: OpenMode): OpenFile;
  list(path: string): { name: string; kind: FileKind }[];
  readLink(path: string): string;
  makeFolder(path: string): void;
  removeFolder(path: string): void;
  remove(path: string): void;
  rename(from: string, to: string): void;
}

export function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

export const blankStatus = (kind: FileKind): Status => ({ kind, device: 0n, inode: 0n, links: 1n, size: 0n, modified: 0n });

/** A stream that is empty to read, and hands a copy of what is written to `take`. */
export function sink(take: (bytes: Uint8Array) => void = () => {}): OpenFile {
  return { read: () => 0, write: (bytes) => take(bytes.slice()), status: () => blankStatus('other') };
}
