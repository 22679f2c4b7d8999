export type Bytes = Uint8Array<ArrayBuffer>;

export function fromBase64(text: string): Bytes {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function toBase64(bytes: Bytes): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export async function gzip(text: string): Promise<Bytes> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Stops past `limit` bytes, since a small input can unpack to more than the memory holds. */
export async function gunzip(packed: Blob, limit = Infinity): Promise<Blob> {
  const reader = packed.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  const read = () => reader.read().catch(() => Promise.reject(new Error('it is not gzip, or was cut short')));
  for (let next = await read(); !next.done; next = await read()) {
    size += next.value.length;
    if (size > limit) throw new RangeError(`it unpacks to more than ${limit / 1e6} MB`);
    chunks.push(next.value);
  }
  return new Blob(chunks);
}
