// The system calls of WASI preview 1 that the core makes. Offsets and numbers are those of the standard.
import { concatenate, decode, encode } from '../bytes.js';
import { blankStatus, fail, FileSystem, OpenFile, Status } from './files.js';

const ERRNO: Record<string, number> = {
  EACCES: 2, EAGAIN: 6, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINTR: 27, EINVAL: 28, EIO: 29,
  EISDIR: 31, ELOOP: 32, EMFILE: 33, ENAMETOOLONG: 37, ENFILE: 41, ENOENT: 44, ENOMEM: 48, ENOSPC: 51, ENOSYS: 52,
  ENOTDIR: 54, ENOTEMPTY: 55, ENOTSUP: 58, ENXIO: 60, EPERM: 63, EPIPE: 64, EROFS: 69, ESPIPE: 70, EXDEV: 75,
};
const FILE_TYPE = { other: 0, terminal: 2, folder: 3, file: 4, link: 7 };
const OPEN = { create: 1, folder: 2, exclusive: 4, truncate: 8 };
const RIGHT = { read: 2n, seek: 4n, tell: 32n, write: 64n, all: (1n << 30n) - 1n };
const APPEND = 1;
const FOLLOW_LINKS = 1;
const ROOT = 3;

export interface System {
  files: FileSystem;
  /** Standard input, output and error. */
  streams: [OpenFile, OpenFile, OpenFile];
  environment: Record<string, string>;
}

/** The core called `exit`. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super(`it ended with status ${status}`);
  }
}

interface FileDescriptor {
  file: OpenFile;
  position: number | null;
  appends?: boolean;
}

interface FolderDescriptor {
  path: string;
  /** The listing that is being read, encoded. */
  entries?: Uint8Array[];
}

export class Wasi {
  memory!: WebAssembly.Memory;
  private readonly descriptors: (FileDescriptor | FolderDescriptor | undefined)[];
  private readonly files: FileSystem;
  private readonly variables: Uint8Array[];

  constructor({ files, streams, environment }: System) {
    this.files = files;
    this.descriptors = [...streams.map((file) => ({ file, position: null })), { path: '/' }];
    this.variables = Object.entries(environment).map(([name, value]) => encode(`${name}=${value}\0`));
  }

  /** The function to import as `name`. It gives an error number. */
  call(name: string): (...values: (number | bigint)[]) => number {
    const call = (this.calls as Record<string, (...values: unknown[]) => void>)[name];
    if (!call) return () => ERRNO.ENOSYS;
    return (...values) => {
      try {
        // Addresses above 2 GiB arrive as negative numbers.
        call(...values.map((value) => (typeof value === 'number' ? value >>> 0 : value)));
        return 0;
      } catch (error) {
        const code = (error as { code?: unknown }).code;
        if (typeof code !== 'string') throw error;
        return ERRNO[code] ?? ERRNO.EIO;
      }
    };
  }

  /** For an instance that will not run again. */
  closeAll(): void {
    for (const descriptor of this.descriptors.splice(ROOT)) if (descriptor && 'file' in descriptor) descriptor.file.close?.();
  }

  /** Valid until the memory grows. */
  bytes(address: number, size: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address >>> 0, size >>> 0);
  }

  private get view(): DataView {
    return new DataView(this.memory.buffer);
  }

  private put32(address: number, value: number): void {
    this.view.setUint32(address, value, true);
  }

  private put64(address: number, value: number | bigint): void {
    this.view.setBigUint64(address, BigInt(value), true);
  }

  /** Copies as much as there is room for, and stores how much that was. */
  private putBytes(bytes: Uint8Array, address: number, room: number, result: number): void {
    this.bytes(address, room).set(bytes.subarray(0, room));
    this.put32(result, Math.min(room, bytes.length));
  }

  private putStatus(address: number, status: Status): void {
    const { device, inode, kind, links, size, modified } = status;
    [device, inode, FILE_TYPE[kind], links, size, modified, modified, modified].forEach((value, index) => this.put64(address + 8 * index, value));
  }

  private descriptor(fd: number): FileDescriptor | FolderDescriptor {
    return this.descriptors[fd] ?? fail('EBADF');
  }

  private file(fd: number): FileDescriptor {
    const descriptor = this.descriptor(fd);
    return 'file' in descriptor ? descriptor : fail('EISDIR');
  }

  private folder(fd: number): FolderDescriptor {
    const descriptor = this.descriptor(fd);
    return 'path' in descriptor ? descriptor : fail('ENOTDIR');
  }

  private status(fd: number): Status {
    const descriptor = this.descriptor(fd);
    return 'file' in descriptor ? descriptor.file.status() : this.files.status(descriptor.path, true);
  }

  private path(fd: number, address: number, size: number): string {
    const folder = this.folder(fd).path;
    const name = decode(this.bytes(address, size));
    return name === '.' ? folder : `${folder.replace(/\/$/, '')}/${name}`;
  }

  private buffers(address: number, count: number): Uint8Array[] {
    const view = this.view;
    return Array.from({ length: count }, (_, index) =>
      this.bytes(view.getUint32(address + 8 * index, true), view.getUint32(address + 8 * index + 4, true)));
  }

  private read(descriptor: FileDescriptor, buffers: Uint8Array[]): number {
    let total = 0;
    for (const buffer of buffers.filter(({ length }) => length > 0)) {
      const count = descriptor.file.read(buffer, descriptor.position);
      total += count;
      // Another read of a pipe could wait, though there is something to give.
      if (descriptor.position === null) break;
      descriptor.position += count;
      if (count < buffer.length) break;
    }
    return total;
  }

  private write(descriptor: FileDescriptor, buffers: Uint8Array[]): number {
    const bytes = concatenate(buffers);
    if (descriptor.appends && descriptor.position !== null) descriptor.position = Number(descriptor.file.status().size);
    descriptor.file.write(bytes, descriptor.position);
    if (descriptor.position !== null) descriptor.position += bytes.length;
    return bytes.length;
  }

  private at(fd: number, offset: bigint): FileDescriptor {
    const { file, position } = this.file(fd);
    return position === null ? fail('ESPIPE') : { file, position: Number(offset) };
  }

  private open(path: string, flags: number, rights: bigint, appends: boolean): FileDescriptor | FolderDescriptor {
    const mode = {
      read: (rights & RIGHT.read) !== 0n,
      write: (rights & RIGHT.write) !== 0n,
      create: (flags & OPEN.create) !== 0,
      exclusive: (flags & OPEN.exclusive) !== 0,
      truncate: (flags & OPEN.truncate) !== 0,
    };
    if (!mode.write && !mode.create && this.files.status(path, true).kind === 'folder') return { path };
    if (flags & OPEN.folder) fail('ENOTDIR');
    const file = this.files.open(path, mode);
    return { file, position: file.status().kind === 'file' ? 0 : null, appends };
  }

  private entriesOf(path: string): Uint8Array[] {
    return this.files.list(path).map(({ name, kind }, index) => {
      const encoded = encode(name);
      const head = new DataView(new ArrayBuffer(24));
      head.setBigUint64(0, BigInt(index + 1), true);
      // The core reads no inode from a listing, but the C library would look up one that is 0.
      head.setBigUint64(8, 1n, true);
      head.setUint32(16, encoded.length, true);
      head.setUint8(20, FILE_TYPE[kind]);
      return concatenate([new Uint8Array(head.buffer), encoded]);
    });
  }

  private readonly calls = {
    args_get: () => {},
    args_sizes_get: (count: number, size: number) => {
      this.put32(count, 0);
      this.put32(size, 0);
    },
    environ_get: (pointers: number, address: number) => {
      this.variables.forEach((variable, index) => {
        this.put32(pointers + 4 * index, address);
        this.bytes(address, variable.length).set(variable);
        address += variable.length;
      });
    },
    environ_sizes_get: (count: number, size: number) => {
      this.put32(count, this.variables.length);
      this.put32(size, concatenate(this.variables).length);
    },
    clock_time_get: (clock: number, _precision: bigint, result: number) => {
      const milliseconds = clock === 0 ? Date.now() : performance.now();
      this.put64(result, Math.round(milliseconds * 1e6));
    },
    random_get: (address: number, size: number) => {
      // It only names temporary files and seeds hash tables, and Node.js 18 has no global `crypto`.
      const bytes = this.bytes(address, size);
      bytes.set(bytes.map(() => Math.random() * 256));
    },
    sched_yield: () => {},
    proc_exit: (status: number) => {
      throw new Exit(status);
    },

    fd_prestat_get: (fd: number, result: number) => {
      if (fd !== ROOT) fail('EBADF');
      this.put32(result, 0);
      this.put32(result + 4, '/'.length);
    },
    fd_prestat_dir_name: (_fd: number, address: number, size: number) => this.bytes(address, size).set(encode('/')),
    fd_fdstat_get: (fd: number, result: number) => {
      const descriptor = this.descriptor(fd);
      const { file, position, appends } = 'file' in descriptor ? descriptor : { file: null, position: 0, appends: false };
      const kind = file?.isTerminal ? 'terminal' : (file?.status() ?? blankStatus('folder')).kind;
      this.put64(result, FILE_TYPE[kind] | ((appends ? APPEND : 0) << 16));
      this.put64(result + 8, position === null ? RIGHT.all & ~(RIGHT.seek | RIGHT.tell) : RIGHT.all);
      this.put64(result + 16, RIGHT.all);
    },
    fd_fdstat_set_flags: (fd: number, flags: number) => {
      this.file(fd).appends = (flags & APPEND) !== 0;
    },
    fd_filestat_get: (fd: number, result: number) => this.putStatus(result, this.status(fd)),
    fd_filestat_set_size: (fd: number, size: bigint) => this.file(fd).file.resize?.(Number(size)),
    fd_sync: (fd: number) => this.file(fd).file.sync?.(),
    fd_datasync: (fd: number) => this.file(fd).file.sync?.(),
    fd_close: (fd: number) => {
      const descriptor = this.descriptor(fd);
      this.descriptors[fd] = undefined;
      if (!('file' in descriptor)) return;
      descriptor.file.commit?.();
      descriptor.file.close?.();
    },
    fd_read: (fd: number, list: number, count: number, result: number) =>
      this.put32(result, this.read(this.file(fd), this.buffers(list, count))),
    fd_pread: (fd: number, list: number, count: number, offset: bigint, result: number) =>
      this.put32(result, this.read(this.at(fd, offset), this.buffers(list, count))),
    fd_write: (fd: number, list: number, count: number, result: number) =>
      this.put32(result, this.write(this.file(fd), this.buffers(list, count))),
    fd_pwrite: (fd: number, list: number, count: number, offset: bigint, result: number) =>
      this.put32(result, this.write(this.at(fd, offset), this.buffers(list, count))),
    fd_seek: (fd: number, offset: bigint, whence: number, result: number) => {
      const descriptor = this.file(fd);
      const origins = [0, descriptor.position ?? fail('ESPIPE'), Number(descriptor.file.status().size)];
      const position = origins[whence] + Number(offset);
      descriptor.position = position >= 0 ? position : fail('EINVAL');
      this.put64(result, position);
    },
    fd_tell: (fd: number, result: number) => this.put64(result, this.file(fd).position ?? fail('ESPIPE')),
    fd_readdir: (fd: number, address: number, room: number, first: bigint, result: number) => {
      const folder = this.folder(fd);
      if (first === 0n || !folder.entries) folder.entries = this.entriesOf(folder.path);
      // No entry is shorter than 24 bytes.
      const enough = folder.entries.slice(Number(first), Number(first) + Math.ceil(room / 24));
      this.putBytes(concatenate(enough), address, room, result);
    },

    path_open: (fd: number, _lookup: number, name: number, size: number, flags: number, rights: bigint, _inherited: bigint, fdFlags: number, result: number) => {
      const descriptor = this.open(this.path(fd, name, size), flags, rights, (fdFlags & APPEND) !== 0);
      const free = this.descriptors.indexOf(undefined, ROOT);
      const opened = free < 0 ? this.descriptors.length : free;
      this.descriptors[opened] = descriptor;
      this.put32(result, opened);
    },
    path_filestat_get: (fd: number, lookup: number, name: number, size: number, result: number) =>
      this.putStatus(result, this.files.status(this.path(fd, name, size), (lookup & FOLLOW_LINKS) !== 0)),
    path_readlink: (fd: number, name: number, size: number, address: number, room: number, result: number) =>
      this.putBytes(encode(this.files.readLink(this.path(fd, name, size))), address, room, result),
    path_create_directory: (fd: number, name: number, size: number) => this.files.makeFolder(this.path(fd, name, size)),
    path_remove_directory: (fd: number, name: number, size: number) => this.files.removeFolder(this.path(fd, name, size)),
    path_unlink_file: (fd: number, name: number, size: number) => this.files.remove(this.path(fd, name, size)),
    path_rename: (fd: number, name: number, size: number, newFd: number, newName: number, newSize: number) =>
      this.files.rename(this.path(fd, name, size), this.path(newFd, newName, newSize)),
  };
}
