// Chromium copies a fetched stream on the main thread, and does not stop while more is arriving. From the cache or a
// local server that is most of the file in one task. Only XMLHttpRequest fills a Blob elsewhere and still tells the progress.
import { after } from '../page/waiting.js';
import { STALL_SECONDS, fetchFile, statusError, timeoutError, tooLarge } from './fetch-file.js';
import { readBlob } from './read-blob.js';
import type { Downloaded, DownloadOptions } from './read-file.js';

/** A request for a Blob is never given what a <link> has preloaded. */
const isPreloaded = (url: string): boolean =>
  [...(globalThis.document?.querySelectorAll<HTMLLinkElement>('link[rel~=preload i]') ?? [])].some(
    ({ href }) => href === url,
  );

/** Gives null for a failure that the browser does not explain. */
function requestBlob(url: string, options: DownloadOptions): Promise<Downloaded | null> {
  const { signal, maxBytes = Infinity, onProgress } = options;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    const fail = (reason: unknown): void => {
      reject(reason);
      request.abort();
    };
    const onAbort = (): void => fail(signal!.reason);
    let timer: ReturnType<typeof after> | undefined;
    const goOn = (knownBytes: number): void => {
      clearTimeout(timer);
      timer = after(STALL_SECONDS, () => fail(timeoutError(url, STALL_SECONDS)));
      if (knownBytes > maxBytes) fail(tooLarge(url, maxBytes));
    };
    request.onreadystatechange = (): void => {
      if (request.readyState !== request.HEADERS_RECEIVED) return;
      if (request.status < 200 || request.status > 299) fail(statusError(url, request.status));
      else goOn(Number(request.getResponseHeader('content-length')));
    };
    request.onprogress = ({ loaded, total }): void => {
      onProgress?.(loaded, total < loaded ? 0 : total);
      if (request.readyState) goOn(loaded);
    };
    request.onloadend = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      const blob = request.response as Blob | null;
      resolve(blob && { url: request.responseURL, contentType: blob.type, bytes: () => readBlob(blob, signal) });
    };
    request.open('GET', url);
    request.responseType = 'blob';
    request.send();
    signal?.addEventListener('abort', onAbort);
    goOn(0);
  });
}

/** As `fetchFile`, for a file that may be very large. */
export async function fetchLargeFile(url: string, options: DownloadOptions): Promise<Downloaded> {
  const suitsBlob = url.startsWith('http') && typeof XMLHttpRequest !== 'undefined' && !isPreloaded(url);
  // The second attempt names the cause of a failure, and succeeds where the disk had no room for a Blob.
  return (suitsBlob && (await requestBlob(url, options))) || fetchFile(url, options);
}
