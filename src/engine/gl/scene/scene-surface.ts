import { assetLookup, assetName } from '../../assets/asset-lookup.js';
import { FootlightsError, quote } from '../../errors/footlights-error.js';

/** The parts of the scene's shadow tree. */
export interface SceneSurface {
  canvas: HTMLCanvasElement;
  poster: HTMLImageElement;
  fallback: HTMLElement;
}

const KEYS_LABEL = 'Arrow keys turn the view. With Shift they move it. Plus and minus zoom, and Home resets.';

/** Only a scene that can be orbited is a stop for the Tab key, and keeps sideways swipes to itself. */
export function setInteractive({ canvas }: SceneSurface, isInteractive: boolean, keysLabel: string = KEYS_LABEL): void {
  for (const [name, value] of Object.entries({ tabindex: '0', 'aria-description': keysLabel })) {
    if (isInteractive) canvas.setAttribute(name, value);
    else canvas.removeAttribute(name);
  }
}

/** Gives the poster its asset, and takes it away if it is broken. The element has set a plain URL already. */
export async function loadPoster({ poster }: SceneSurface, settings: { poster?: string }): Promise<void> {
  const reference = settings.poster;
  const name = assetName(reference ?? '');
  const asset = name && (await (await assetLookup()).request(name));
  const isCurrent = (): boolean => settings.poster === reference;
  if (asset && isCurrent()) poster.src = asset.localUrl();
  if (!reference || !isCurrent()) return;
  await poster.decode().catch(() => {
    if (!isCurrent() || !poster.complete || poster.naturalWidth) return;
    // Or the browser would show its sign of a broken image.
    poster.removeAttribute('src');
    throw new FootlightsError('poster-decode', `The poster ${quote(reference)} could not be shown. Check the URL.`);
  });
}
