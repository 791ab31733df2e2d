import { css } from 'lit';

// With its size contained, nothing inside, the canvas least of all, can make the element grow. The position and the
// isolation keep the canvas inside it on a page that sets `contain` to something else.
export const sceneStyles = css`
  :host {
    display: block;
    position: relative;
    isolation: isolate;
    contain: strict;
    contain-intrinsic-size: 480px 360px;
    overflow: hidden;
  }
  :host([hidden]),
  [hidden],
  img:not([src]) {
    display: none;
  }
  canvas,
  img {
    position: absolute;
    inset: 0;
    z-index: -1;
    width: 100%;
    height: 100%;
  }
  img {
    object-fit: contain;
    pointer-events: none;
  }
  [tabindex] {
    cursor: grab;
    touch-action: pan-y;
    user-select: none;
    outline-offset: -2px;
  }
`;
