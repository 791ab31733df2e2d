// The kinds of entry that few manifests have. This module is loaded on demand.
import { FootlightsError, messageOf, quote } from '../errors/footlights-error.js';
import { loadError, resolveUrl } from '../net/fetch-file.js';
import type { Bytes } from '../net/fetched-file.js';
import { readBlob } from '../net/read-blob.js';
import { after, unlessAborted } from '../page/waiting.js';
import type { Asset } from './asset-lookup.js';
import type { AssetType } from './asset-types.js';
import { isPromise, sourceOf, type Entry, type Loader, type StreamParser } from './entry.js';
import type { LoadContext } from './load-entry.js';
import { loadFont } from './load-font.js';
import { readNpy, readNumbers, type NumberType } from './typed-arrays.js';

export { loadDirectly } from './load-directly.js';

export function decodeSpecial(
  type: AssetType,
  buffer: ArrayBuffer,
  entry: Entry,
  url: string,
  signal: AbortSignal,
): unknown {
  if (type === 'font') return loadFont(buffer, entry, url, signal);
  return type === 'npy' ? readNpy(buffer) : readNumbers(type as NumberType, buffer);
}

function callLoader(entry: Entry, url: string, { signal, timeout, onProgress }: LoadContext): Promise<unknown> {
  let timer: ReturnType<typeof after> | undefined;
  let isOver = false;
  const result = new Promise((resolve, reject) => {
    const cause = `its loader gave no result for ${timeout} s. Raise the timeout, or let it call onProgress.`;
    const report = (loaded: number, total = 0): void => {
      if (isOver) return;
      clearTimeout(timer);
      timer = after(timeout, () => reject(loadError('timeout', url, cause)));
      if (Number.isFinite(loaded + total)) onProgress(loaded, total);
    };
    report(0);
    Promise.resolve((entry.type as Loader)({ ...entry, url, signal, onProgress: report })).then(resolve, reject);
  });
  return unlessAborted(result, signal).finally(() => {
    isOver = true;
    clearTimeout(timer);
  });
}

/** Loads an entry that is a promise, or whose type is a function. */
export async function runLoader(entry: Entry, context: LoadContext): Promise<Asset> {
  context.signal.throwIfAborted();
  const url = sourceOf(entry) && resolveUrl(sourceOf(entry), context.base);
  // A promise is under way already, and has its own limits.
  if (isPromise(entry)) context.onDownloaded();
  const value = await (isPromise(entry) ? unlessAborted(entry, context.signal) : callLoader(entry, url, context));
  const isBytes = value instanceof ArrayBuffer || ArrayBuffer.isView(value);
  const blob = value instanceof Blob ? value : isBytes ? new Blob([value as BlobPart]) : undefined;
  const file = blob && { blob, contentType: blob.type, bytes: () => readBlob(blob) };
  return { url, file, value, localUrl: () => (blob ? context.objectUrl(blob) : url) };
}

/** Loads an entry through its `parser`. A retry brings the start of the file again, but the parser gets it once. */
export async function loadParsed(
  entry: Entry,
  context: LoadContext,
  load: (entry: Entry, context: LoadContext) => Promise<Asset>,
): Promise<Asset> {
  const parser = (typeof entry.parser === 'function' ? { onDone: entry.parser } : entry.parser) as StreamParser;
  if (typeof (parser.onData ?? parser.onDone) !== 'function')
    throw new FootlightsError(
      'invalid-option',
      `parser: Expected a function or { onData, onDone }, but got ${quote(parser)}.`,
    );
  const refusal = new AbortController();
  const refuse = (error: unknown): void =>
    refusal.abort(loadError('decode', sourceOf(entry), `its parser failed: ${messageOf(error)}`));
  let fed = 0;
  let result: unknown;

  const feed = (chunk: Bytes, end: number): void => {
    const start = end - chunk.length;
    if (start > fed || end <= fed || refusal.signal.aborted) return;
    try {
      // A copy, because the parser may change it or send it to a worker.
      result = parser.onData?.(chunk.slice(fed - start), fed);
      fed = end;
    } catch (error) {
      refuse(error);
    }
  };
  const onProgress: LoadContext['onProgress'] = (loaded, total, chunk) => {
    if (chunk && parser.onData) feed(chunk, loaded);
    context.onProgress(loaded, total);
  };

  const asset = await unlessAborted(load(entry, { ...context, onProgress }), refusal.signal);
  // Another entry may have started the download, or finished it.
  const blob = parser.onData && asset.file?.blob;
  if (blob && fed < blob.size) feed(await readBlob(blob.slice(fed)), blob.size);
  refusal.signal.throwIfAborted();
  const done = await (async () => parser.onDone?.(asset.value as never))().catch(refuse);
  refusal.signal.throwIfAborted();
  return { ...asset, value: done !== undefined ? done : (result ?? asset.value) };
}
