// A file system in memory.
import { encode } from '../bytes.js';
import { fail, FileSystem, OpenFile, OpenMode, Status } from './files.js';

let clock = 0n;
/** Never the same twice, so that a change is seen however soon it follows the last. */
function now(): bigint {
  const time = BigInt(Date.now()) * 1_000_000n;
  clock = time > clock ? time : clock + 1_000_000n;
  return clock;
}

let inodes = 0n;

class Entry implements OpenFile {
  readonly children = new Map<string, Entry>();
  private readonly inode = ++inodes;
  private modified = now();
  private bytes = new Uint8Array();
  private size = 0;

  constructor(readonly kind: 'file' | 'folder') {}

  read(into: Uint8Array, position: number | null): number {
    const part = this.bytes.subarray(position ?? 0, this.size).subarray(0, into.length);
    into.set(part);
    return part.length;
  }

  write(bytes: Uint8Array, position: number | null): void {
    const start = position ?? this.size;
    this.resize(Math.max(this.size, start + bytes.length));
    this.bytes.set(bytes, start);
  }

  resize(size: number): void {
    if (size > this.bytes.length) {
      const larger = new Uint8Array(Math.max(size, this.bytes.length * 2));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.fill(0, size, this.size);
    this.size = size;
    this.modified = now();
  }

  status(): Status {
    return { kind: this.kind, device: 1n, inode: this.inode, links: 1n, size: BigInt(this.size), modified: this.modified };
  }
}

function namesIn(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return names;
}

export class MemoryFiles implements FileSystem {
  private readonly root = new Entry('folder');

  constructor(files: Record<string, string> = {}) {
    for (const [path, text] of Object.entries(files)) this.writeFile(path, text);
  }

  /** Also makes the folders on the way. */
  writeFile(path: string, text: string): void {
    let folder = this.root;
    for (const name of namesIn(path).slice(0, -1)) {
      if (!folder.children.has(name)) folder.children.set(name, new Entry('folder'));
      folder = folder.children.get(name)!;
      if (folder.kind !== 'folder') fail('ENOTDIR');
    }
    this.open(path, { read: false, write: true, create: true, exclusive: false, truncate: true }).write(encode(text), 0);
  }

  status(path: string): Status {
    return this.find(namesIn(path)).status();
  }

  open(path: string, mode: OpenMode): OpenFile {
    const { siblings, name } = this.placeOf(path);
    if (siblings.has(name) && mode.create && mode.exclusive) fail('EEXIST');
    if (!siblings.has(name) && mode.create) siblings.set(name, new Entry('file'));
    const entry = siblings.get(name) ?? fail('ENOENT');
    if (entry.kind === 'folder') fail('EISDIR');
    if (mode.truncate) entry.resize(0);
    return entry;
  }

  list(path: string) {
    return [...this.childrenOf(this.find(namesIn(path)))].map(([name, { kind }]) => ({ name, kind }));
  }

  readLink(path: string): string {
    this.find(namesIn(path));
    return fail('EINVAL');
  }

  makeFolder(path: string): void {
    const { siblings, name } = this.placeOf(path);
    if (siblings.has(name)) fail('EEXIST');
    siblings.set(name, new Entry('folder'));
  }

  removeFolder(path: string): void {
    if (this.list(path).length > 0) fail('ENOTEMPTY');
    const { siblings, name } = this.placeOf(path);
    siblings.delete(name);
  }

  remove(path: string): void {
    if (this.status(path).kind === 'folder') fail('EISDIR');
    const { siblings, name } = this.placeOf(path);
    siblings.delete(name);
  }

  rename(from: string, to: string): void {
    const entry = this.find(namesIn(from));
    const source = this.placeOf(from);
    const target = this.placeOf(to);
    if (target.siblings.get(target.name)?.kind === 'folder') fail('EISDIR');
    source.siblings.delete(source.name);
    target.siblings.set(target.name, entry);
  }

  private childrenOf(entry: Entry): Map<string, Entry> {
    return entry.kind === 'folder' ? entry.children : fail('ENOTDIR');
  }

  private find(names: string[]): Entry {
    return names.reduce((entry, name) => this.childrenOf(entry).get(name) ?? fail('ENOENT'), this.root);
  }

  private placeOf(path: string): { siblings: Map<string, Entry>; name: string } {
    const names = namesIn(path);
    const name = names.pop() ?? fail('EEXIST');
    return { siblings: this.childrenOf(this.find(names)), name };
  }
}
