import { gunzip } from './bytes';
import type { Data } from './state';

const largestFile = 50e6;

export const isQueryFile = (name: string) => /\.(rq|ru|sparql)$/i.test(name);

/** Reads a file of text, which may be gzipped. */
export async function readDataFile(file: File): Promise<Data> {
  if (file.size > largestFile) throw new Error(`it is larger than ${largestFile / 1e6} MB; the command line reads any size`);
  const content = file.name.endsWith('.gz') ? await gunzip(file, largestFile) : file;
  const bytes = await content.arrayBuffer();
  try {
    return { name: file.name.replace(/\.gz$/, ''), text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    throw new Error('it is not text in UTF-8');
  }
}

/** Takes a file that is dropped anywhere, before an editor can paste it over a query. */
export function onDroppedFile(take: (file: File, target: Node) => void): void {
  const listen = (type: 'dragover' | 'dragleave' | 'drop') => {
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop' && event.dataTransfer.files.length > 0) take(event.dataTransfer.files[0], event.target as Node);
    };
    window.addEventListener(type, handle, { capture: true });
  };
  listen('dragover');
  listen('dragleave');
  listen('drop');
}
