import { FootlightsError } from '../errors/footlights-error.js';
import type { FetchedFile } from '../net/fetched-file.js';
import { pageWide } from '../page/page-wide.js';

/** A file that a preloader has loaded. */
export interface Asset {
  /** The absolute URL that it came from. Files that it names are relative to this. */
  readonly url: string;
  /** The downloaded bytes. Streamed media and most results of loader functions have none. */
  readonly file?: Pick<FetchedFile, 'blob' | 'contentType' | 'bytes'>;
  /** What `get(name)` gives: an image, parsed JSON, a typed array... */
  readonly value: unknown;
  /** A URL for a `src` attribute that causes no second download. The preloader owns and revokes it. */
  localUrl(): string;
}

/** All that the other families know of the asset family. */
export interface AssetLookup {
  /** Moves one asset to the front and waits for it. Rejects for an unknown name or a failed load. */
  request(name: string, signal?: AbortSignal): Promise<Asset>;
  /** The same for the names of assets and bundles together. */
  need(names: readonly string[], signal?: AbortSignal): Promise<void>;
  /** The asset with this absolute URL, if a preloader lists it, so that it is downloaded only once. */
  requestUrl(url: string, signal?: AbortSignal): Promise<Asset | undefined>;
}

/** How long the asset family's script may be later than the script that wants an asset. */
const SCRIPT_WAIT_MS = 10_000;

/** The asset family puts its lookup here before it defines <asset-preloader>. */
export const assetFamily: { lookup?: AssetLookup } = pageWide('assets', () => ({}));

/** The name in an `asset:<name>` reference, or undefined for any other URL. */
export function assetName(reference: string): string | undefined {
  return /^\s*asset:\s*(.*\S)/i.exec(reference)?.[1];
}

/** The lookup, once the asset family has loaded. */
export async function assetLookup(): Promise<AssetLookup> {
  if (!assetFamily.lookup) {
    await new Promise((resolve) => {
      setTimeout(resolve, SCRIPT_WAIT_MS);
      void customElements.whenDefined('asset-preloader').then(resolve);
    });
  }
  if (assetFamily.lookup) return assetFamily.lookup;
  throw new FootlightsError('asset-unknown', 'Assets need <asset-preloader>. Load assets.js or footlights.js too.');
}

/** The asset that a reference stands for: a named one, or a plain URL that a preloader lists. Else undefined. */
export async function findAsset(reference: string, url: string, signal?: AbortSignal): Promise<Asset | undefined> {
  const name = assetName(reference);
  return name ? (await assetLookup()).request(name, signal) : assetFamily.lookup?.requestUrl(url, signal);
}
