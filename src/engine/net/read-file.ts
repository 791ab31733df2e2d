import { findAsset } from '../assets/asset-lookup.js';
import { unlessAborted } from '../page/waiting.js';
import { fetchFile, loadError, resolveUrl, tooLarge, type FetchOptions } from './fetch-file.js';
import type { FetchedFile } from './fetched-file.js';

export interface ReadOptions {
  signal?: AbortSignal;
  /** The URL that a relative reference starts from. Default: the page's. */
  base?: string;
  maxBytes?: number;
  /** `total` is 0 while the length is not known. */
  onProgress?: (loaded: number, total: number) => void;
}

export interface FileContent {
  bytes: Uint8Array<ArrayBuffer>;
  /** The absolute URL, after redirects. */
  url: string;
  contentType: string;
}

export type DownloadOptions = Pick<FetchOptions, 'signal' | 'maxBytes' | 'onProgress'>;
export type Downloaded = Pick<FetchedFile, 'url' | 'contentType' | 'bytes'>;
type Download = (url: string, options: DownloadOptions) => Promise<Downloaded>;

/** Reads a URL or an `asset:` reference whole. It always ends, and a failure names the URL and the cause. */
export async function readFile(
  reference: string,
  options: ReadOptions = {},
  download: Download = fetchFile,
): Promise<FileContent> {
  const { signal, maxBytes = Infinity, onProgress } = options;
  const address = resolveUrl(reference, options.base);
  const asset = await findAsset(reference, address, signal);
  if (asset?.file) {
    const { file, url } = asset;
    const bytes = await unlessAborted(file.bytes(), signal);
    if (bytes.length > maxBytes) throw tooLarge(url, maxBytes);
    return { bytes, url, contentType: file.contentType };
  }
  // Streamed media has no bytes to give, so they are fetched.
  if (asset && !asset.url)
    throw loadError('asset-unknown', reference, 'its loader gave no file. Return an ArrayBuffer or a Blob.');
  const file = await download(asset?.url ?? address, {
    signal,
    maxBytes,
    onProgress: (loaded, total) => loaded && onProgress?.(loaded, total),
  });
  return { bytes: await file.bytes(), url: file.url, contentType: file.contentType };
}
