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

/** Renames a whole copy over the file, or over the one that it links to. The mode and the owner stay. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const target = old ? fs.realpathSync(path) : path;
  const copy = `${target}.tmp-${randomBytes(3).toString('hex')}`;
  // Until the copy has the old file's mode, nobody else may read it.
  const fd = fs.openSync(copy, 'wx', old ? 0o600 : 0o666);
  try {
    fill(fd, bytes, old);
    fs.renameSync(copy, target);
  } catch (error) {
    fs.rmSync(copy, { force: true });
    throw error;
  }
}
