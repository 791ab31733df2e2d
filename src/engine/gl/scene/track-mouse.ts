/**
 * Keeps six numbers up to date, as shares of the size from the bottom left: where the pointer is, and Shadertoy's four.
 * Those are where it was last dragged and where it was pressed, with z negative once it is up and w negative once it moves.
 */
export function trackMouse(element: HTMLElement, onChange: () => void, signal: AbortSignal): number[] {
  const mouse = [0, 0, 0, 0, 0, 0];
  const follow = ({ type, clientX, clientY, buttons }: PointerEvent): void => {
    const { left, bottom, width, height } = element.getBoundingClientRect();
    const place = [(clientX - left) / width, (bottom - clientY) / height];
    mouse.splice(0, 2, ...place);
    if (type === 'pointerdown') mouse.splice(2, 4, ...place, ...place);
    else {
      if (!buttons) mouse[4] = -Math.abs(mouse[4]);
      else if (mouse[4] > 0) mouse.splice(2, 2, ...place);
      mouse[5] = -Math.abs(mouse[5]);
    }
    onChange();
  };
  // A drag may end outside the element, and one that is cancelled has no place.
  const release = (): void => {
    if (mouse[4] <= 0) return;
    for (const index of [4, 5]) mouse[index] = -Math.abs(mouse[index]);
    onChange();
  };
  for (const type of ['pointerdown', 'pointermove'] as const) element.addEventListener(type, follow, { signal });
  for (const type of ['pointerup', 'pointercancel']) addEventListener(type, release, { signal, capture: true });
  return mouse;
}
