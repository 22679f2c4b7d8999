// The real file system and the standard streams, read and written without the event loop.
import * as fs from 'node:fs';
import { concatenate } from '../bytes.js';
import { blankStatus, fail, FileKind, FileSystem, OpenFile, OpenMode, sink, Status } from '../wasi/files.js';
import type { Paths } from './paths.js';
import { replaceFile } from './replace.js';

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

/** A pipe that another process has made non-blocking says "try again" where it should wait. */
function patiently(transfer: () => number): number {
  for (let pause = 0.05; ; pause = Math.min(pause * 2, 10)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

function kindOf(entry: fs.Dirent | fs.BigIntStats): FileKind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'folder';
  return entry.isSymbolicLink() ? 'link' : 'other';
}

function statusOf(stats: fs.BigIntStats): Status {
  return { kind: kindOf(stats), device: stats.dev, inode: stats.ino, links: stats.nlink, size: stats.size, modified: stats.mtimeNs };
}

/** On Windows, the code EOF says that the other end of a pipe is closed. */
export function stream(fd: number): OpenFile {
  return {
    read(into, position) {
      try {
        return patiently(() => fs.readSync(fd, into, 0, into.length, position));
      } catch (error) {
        if (codeOf(error) === 'EOF') return 0;
        throw error;
      }
    },
    write(bytes, position) {
      try {
        for (let done = 0; done < bytes.length;) {
          done += patiently(() => fs.writeSync(fd, bytes, done, bytes.length - done, position === null ? null : position + done));
        }
      } catch (error) {
        if (codeOf(error) === 'EOF') fail('EPIPE');
        throw error;
      }
    },
    status: () => blankStatus('other'),
  };
}

function flagsOf({ read, write, create, exclusive, truncate }: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  const access = write ? (read ? O_RDWR : O_WRONLY) : O_RDONLY;
  return access | (create ? O_CREAT : 0) | (exclusive ? O_EXCL : 0) | (truncate ? O_TRUNC : 0);
}

/** The disk is not touched until the core has written all and closed the file, so none is ever half-written. */
function replacement(path: string): OpenFile {
  const parts: Uint8Array[] = [];
  return { ...sink((bytes) => parts.push(bytes)), commit: () => replaceFile(path, concatenate(parts)) };
}

export class Disk implements FileSystem {
  constructor(private readonly paths: Paths) {}

  status(path: string, followsLinks: boolean): Status {
    if (this.paths.isAboveRoots(path)) return blankStatus('folder');
    const stat = followsLinks ? fs.statSync : fs.lstatSync;
    return statusOf(stat(this.real(path), { bigint: true, throwIfNoEntry: false }) ?? fail('ENOENT'));
  }

  open(path: string, mode: OpenMode): OpenFile {
    const real = this.real(path);
    if (mode.write) {
      const old = fs.statSync(real, { throwIfNoEntry: false });
      if (old && mode.exclusive) fail('EEXIST');
      // WASI shows the core no permissions, and the system would let the superuser write a read-only file.
      if (old && (old.mode & 0o222) === 0) fail('EACCES');
      if (old) fs.accessSync(real, fs.constants.W_OK);
      if (old ? old.isFile() && mode.truncate : mode.create) return replacement(real);
    }
    const fd = fs.openSync(real, flagsOf(mode));
    return {
      ...stream(fd),
      status: () => statusOf(fs.fstatSync(fd, { bigint: true })),
      resize: (size) => fs.ftruncateSync(fd, size),
      sync: () => fs.fsyncSync(fd),
      close: () => fs.closeSync(fd),
    };
  }

  list(path: string) {
    if (this.paths.isAboveRoots(path)) return [];
    return fs.readdirSync(this.real(path), { withFileTypes: true }).map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
  }

  readLink(path: string): string {
    if (this.status(path, false).kind !== 'link') fail('EINVAL');
    return this.paths.toCore(fs.readlinkSync(this.real(path)));
  }

  makeFolder(path: string): void {
    fs.mkdirSync(this.real(path));
  }

  removeFolder(path: string): void {
    fs.rmdirSync(this.real(path));
  }

  remove(path: string): void {
    fs.unlinkSync(this.real(path));
  }

  rename(from: string, to: string): void {
    fs.renameSync(this.real(from), this.real(to));
  }

  private real(path: string): string {
    return this.paths.toSystem(path) ?? fail('ENOENT');
  }
}
