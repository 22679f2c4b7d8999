// Gives a file its new text all at once, as lib/platform/ReplaceFile.cpp does.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';

function fill(fd: number, bytes: Uint8Array, old: fs.Stats | undefined): void {
  try {
    fs.writeFileSync(fd, bytes);
    if (old) {
      try {
        fs.fchownSync(fd, old.uid, old.gid);
      } catch {
        // Only the superuser can give a file away.
      }
      fs.fchmodSync(fd, old.mode);
    }
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** Windows cannot replace a file that is open, and its virus scanners and indexers open files for a moment. */
function renamePatiently(from: string, to: string): void {
  const LONGEST_PAUSE_MILLISECONDS = 500;
  for (let pause = 5; ; pause *= 2) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const mayPass = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!mayPass || pause > LONGEST_PAUSE_MILLISECONDS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Renames a whole copy over the file, or over the one that it links to. The mode and the owner stay. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const target = old ? fs.realpathSync(path) : path;
  const copy = `${target}.tmp-${randomBytes(3).toString('hex')}`;
  // Until the copy has the old file's mode, nobody else may read it.
  const fd = fs.openSync(copy, 'wx', old ? 0o600 : 0o666);
  try {
    fill(fd, bytes, old);
    renamePatiently(copy, target);
  } catch (error) {
    fs.rmSync(copy, { force: true });
    throw error;
  }
}
