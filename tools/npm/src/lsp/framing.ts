// The Content-Length headers of the language server protocol.
import { concatenate, decode, encode } from '../bytes.js';

const LONGEST_MESSAGE = 128 << 20;
const NEWLINE = 10;

export const frame = (body: string): string => `Content-Length: ${encode(body).length}\r\n\r\n${body}`;

/** Takes bytes in any pieces. A message whose header gives no usable length comes out empty. */
export class Unframer {
  private parts: Uint8Array[] = [];
  private size = 0;
  private hasHeader = false;
  private isInBody = false;
  private length = 0;
  private skip = 0;

  constructor(private readonly onBody: (body: string) => void) {}

  push(bytes: Uint8Array): void {
    const skipped = Math.min(this.skip, bytes.length);
    this.skip -= skipped;
    this.parts.push(bytes.subarray(skipped));
    this.size += bytes.length - skipped;
    while (this.isInBody ? this.readBody() : this.readHeader());
  }

  private take(count: number): Uint8Array {
    const all = concatenate(this.parts);
    this.parts = [all.subarray(count)];
    this.size -= count;
    return all.subarray(0, count);
  }

  private readHeader(): boolean {
    this.parts = [concatenate(this.parts)];
    const end = this.parts[0].indexOf(NEWLINE);
    if (end < 0) return false;
    const line = decode(this.take(end + 1)).trim();
    // The body of a message that had no length may stand before it.
    const length = /content-length:\s*(\d+)$/i.exec(line);
    if (length) this.length = Number(length[1]);
    this.isInBody = this.hasHeader && line === '';
    this.hasHeader = line !== '';
    return true;
  }

  private readBody(): boolean {
    const isTooLong = this.length > LONGEST_MESSAGE;
    if (!isTooLong && this.size < this.length) return false;
    const body = this.take(Math.min(this.length, this.size));
    this.skip = this.length - body.length;
    this.length = 0;
    this.isInBody = false;
    this.onBody(isTooLong ? '' : decode(body));
    return true;
  }
}
