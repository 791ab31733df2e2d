import { codeOf } from '../../errors/footlights-error.js';
import { onAbort } from '../../page/abort.js';
import { onGpuRestored } from '../gpu.js';
import type { Host } from '../host.js';
import { AudioUniforms, freezeSound } from '../textures/audio-uniforms.js';
import type { Contents } from './contents.js';
import { listenToAudio } from './listen-to-audio.js';
import { Painter, type Subject } from './painter.js';
import type { Picture } from './picture.js';
import type { Playback, PlaybackSettings } from './playback.js';
import type { SceneSurface } from './scene-surface.js';
import { holdCanvas } from './shared-canvas.js';
import { trackMouse } from './track-mouse.js';
import { Viewport } from './viewport.js';

export interface ViewSettings extends PlaybackSettings {
  background: number[];
  exposure: number;
  audioResponse: number;
}

/** Keeps the picture on a scene's canvas up to date with its contents, its time, the pointer and the music. */
export class LiveView implements Subject {
  readonly viewport: Viewport;
  readonly painter: Painter;
  readonly #host: Host<ViewSettings>;
  readonly #surface: SceneSurface;
  readonly #contents: Contents;
  readonly #playback: Playback;
  readonly #lifetime: AbortSignal;
  readonly #mouse: number[];
  readonly #audioUniforms = new AudioUniforms();

  constructor(
    host: Host<ViewSettings>,
    surface: SceneSurface,
    contents: Contents,
    playback: Playback,
    lifetime: AbortSignal,
  ) {
    this.#host = host;
    this.#surface = surface;
    this.#contents = contents;
    this.#playback = playback;
    this.#lifetime = lifetime;
    this.viewport = new Viewport(host, () => this.refresh());
    const painter = (this.painter = new Painter(this, this.viewport, surface.canvas));
    this.#mouse = trackMouse(host, () => painter.reads.has('mouse') && painter.invalidate(), lifetime);
    onGpuRestored(() => painter.invalidate(true), lifetime);
    holdCanvas(lifetime);
    onAbort(lifetime, () => {
      painter.isOn = false;
      this.#audioUniforms.destroy();
      surface.canvas.width = surface.canvas.height = 0;
      surface.poster.hidden = false;
    });
  }

  watch(placement: AbortSignal): void {
    const { painter } = this;
    this.viewport.watch(placement);
    listenToAudio(
      this.#host,
      () => painter.reads.has('audio') && this.#playback.isPlaying && painter.invalidate(),
      placement,
    );
  }

  /** For when the size or the camera may be another, or the scene may have come into sight or started to play. */
  refresh(): void {
    this.#contents.camera.aspectRatio = this.viewport.width / this.viewport.height;
    this.#playVideos();
    this.painter.invalidate();
  }

  /** Gathers the present state of the scene. */
  picture(
    width: number,
    height: number,
    isLive: boolean,
    pixelRatio: number = height / this.viewport.height,
    keep?: Picture['keep'],
  ): Picture {
    const { background, exposure, audioResponse } = this.#host.settings;
    const { time, deltaTime, frame, sounds } = this.#playback;
    const { camera, sphere } = this.#contents;
    camera.beforeDraw(sphere);
    const picture: Picture = {
      width,
      height,
      pixelRatio,
      background,
      exposure,
      audioResponse,
      time,
      deltaTime,
      isLive,
      keep,
      frame,
      date: new Date(),
      mouse: [...this.#mouse],
      camera: camera.view(isLive ? undefined : width / height),
      sounds: isLive ? sounds : sounds.map(freezeSound),
      audioUniforms: this.#audioUniforms,
      layers: [],
    };
    picture.layers = this.#contents.layers(picture);
    return picture;
  }

  advance(seconds: number): boolean {
    const { isPlaying } = this.#playback;
    const { reads } = this.painter;
    // A shader that follows the pointer keeps sideways swipes, as a camera does.
    this.#surface.canvas.style.touchAction =
      reads.has('mouse') && !this.#contents.isInteractive ? 'pan-y pinch-zoom' : '';
    const isRunning = isPlaying && reads.has('time');
    if (isRunning) this.#playback.advance(seconds);
    return this.#contents.camera.advance(seconds, isPlaying) || isRunning || reads.has('video');
  }

  livePicture(width: number, height: number): Picture {
    this.#playVideos();
    this.#playback.drawn();
    return this.picture(width, height, true);
  }

  vertexCount(): number {
    return this.#contents.meshes.reduce((sum, { model }) => sum + (model?.vertexCount ?? 0), 0);
  }

  shown({ time, width, height, layers }: Picture): void {
    if (layers.length) this.#surface.poster.hidden = true;
    this.#surface.fallback.hidden = true;
    this.#host.emit('gl-frame', { time, width, height });
  }

  failed(reason: unknown): void {
    if (codeOf(reason).startsWith('no-')) {
      this.#surface.fallback.hidden = false;
      this.painter.isOn = false;
    }
    this.#host.fail(reason);
  }

  #playVideos(): void {
    const videos = this.#contents.drawables.flatMap(({ textures }) => textures).filter(({ video }) => video);
    for (const texture of videos) {
      texture.setPlaying(this.#playback.isPlaying && this.viewport.isInSight);
      for (const type of ['playing', 'seeked', 'loadeddata'])
        texture.video!.addEventListener(type, this.#redraw, { signal: this.#lifetime });
    }
  }

  readonly #redraw = (): void => this.painter.invalidate();
}
