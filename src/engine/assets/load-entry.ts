// From one entry to one asset.
import { messageOf } from '../errors/footlights-error.js';
import { loadError, resolveUrl, type FetchOptions } from '../net/fetch-file.js';
import type { FetchedFile } from '../net/fetched-file.js';
import { unlessAborted } from '../page/waiting.js';
import { parseJson } from '../text/parse-json.js';
import type { Asset } from './asset-lookup.js';
import { extensionOf, typeOfContent, typeOfExtension, type AssetType } from './asset-types.js';
import { download, type Downloads } from './downloads.js';
import { checkEntry, credentialsOf, isOn, isPromise, sourceOf, type Entry } from './entry.js';
import { loadImage } from './load-image.js';
import { refusePage } from './missing-page.js';
import type { Patience } from './retry.js';

export interface LoadContext extends Patience {
  /** The absolute URL that relative ones start from. */
  base?: string;
  downloads: Downloads;
  cache?: RequestCache;
  /** Aborts when the asset is no longer wanted, be it loaded or not. */
  signal: AbortSignal;
  onProgress: NonNullable<FetchOptions['onProgress']>;
  /** The network is free for the next file, while this one is decoded. */
  onDownloaded(): void;
  /** The blob's object URL. The caller makes it once, and revokes it. */
  objectUrl(blob: Blob): string;
}

/** What few manifests have: loader functions, parsers, streams, typed arrays and fonts. */
const special = (): Promise<typeof import('./special-entries.js')> => import('./special-entries.js');

/** What UTF-16 and the older encodings leave in text that is read as UTF-8. */
const NOT_UTF_8 = /[\0\ufffd]/;
const OTHER_CHARSET = /charset(?!="?(utf-8|us-ascii))/;

const isMedia = (type: unknown): type is 'audio' | 'video' => type === 'audio' || type === 'video';

async function decode(
  type: AssetType,
  file: FetchedFile,
  localUrl: () => string,
  entry: Entry,
  signal: AbortSignal,
): Promise<unknown> {
  if (type === 'blob') return file.blob;
  if (type === 'image') return loadImage(new Image(), localUrl(), signal);
  if (isMedia(type)) {
    const { loadMedia } = await import('./load-media.js');
    return loadMedia(document.createElement(type), localUrl(), { entry, signal });
  }
  const bytes = await file.bytes();
  if (type === 'binary') return bytes.buffer;
  if (type !== 'text' && type !== 'json')
    return (await special()).decodeSpecial(type, bytes.buffer, entry, file.url, signal);
  let text = new TextDecoder().decode(bytes);
  if (NOT_UTF_8.test(text) || OTHER_CHARSET.test(file.contentType))
    text = (await import('../text/decode-text.js')).decodeText(bytes, file.contentType);
  const value = type === 'json' ? await parseJson(text) : text;
  if (value === undefined) throw new Error('the file is empty.');
  return value;
}

async function readFetched(
  file: FetchedFile,
  type: AssetType,
  entry: Entry,
  url: string,
  context: LoadContext,
): Promise<Asset> {
  await refusePage(file, type, url);
  const localUrl = (): string => {
    // SVG is the one kind of image that browsers do not know by its bytes.
    const blob = extensionOf(url) === 'svg' ? new Blob([file.blob], { type: 'image/svg+xml' }) : file.blob;
    // The fragment picks a part of an SVG, or a time in media.
    return context.objectUrl(blob) + url.replace(/^[^#]*/, '');
  };
  try {
    context.signal.throwIfAborted();
    return {
      url: file.url,
      value: await decode(type, file, localUrl, entry, context.signal),
      localUrl,
      file,
    };
  } catch (error) {
    throw loadError('decode', url, messageOf(error), file.status);
  }
}

/** Loads an entry, leaving its `parser` aside. */
export async function loadUnparsed(entry: Entry, context: LoadContext): Promise<Asset> {
  const ownType = isPromise(entry) ? undefined : checkEntry(entry);
  if (isPromise(entry) || typeof ownType === 'function') return (await special()).runLoader(entry, context);
  const url = resolveUrl(sourceOf(entry), context.base);
  const type = ownType ?? typeOfExtension(extensionOf(url));
  // A page opened from disk cannot fetch, but its elements and fonts can load files.
  const isElement = type === 'image' || isMedia(type);
  const isDirect = url.startsWith('file:')
    ? isElement || type === 'font'
    : (isElement && entry.crossOrigin === false) || (isMedia(type) && isOn(entry.stream));
  if (isDirect) return (await special()).loadDirectly(type!, entry, url, context);
  const user = { ...context, credentials: credentialsOf(entry) };
  context.signal.throwIfAborted();
  const file = await unlessAborted(download(context.downloads, url, user), context.signal);
  context.onDownloaded();
  return readFetched(file, type ?? typeOfContent(file.contentType), entry, url, context);
}

export async function loadEntry(entry: Entry, context: LoadContext): Promise<Asset> {
  if (!entry.parser) return loadUnparsed(entry, context);
  return (await special()).loadParsed(entry, context, loadUnparsed);
}
