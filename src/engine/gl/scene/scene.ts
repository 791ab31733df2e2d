// The entry of the drawing engine. The elements load it on first use.
import { codeOf, messageOf } from '../../errors/footlights-error.js';
import { onAbort } from '../../page/abort.js';
import { acceptDrops } from '../../page/accept-drops.js';
import { filePicker } from '../../page/file-picker.js';
import { onMotionPreference } from '../../page/reduced-motion.js';
import { CameraInput } from '../camera/camera-input.js';
import { Camera, type CameraSettings } from '../camera/camera.js';
import { EVERYTHING, type Changes, type Host, type SceneLink } from '../host.js';
import { Mesh } from '../mesh/mesh.js';
import { audioUniformNames } from '../textures/audio-uniforms.js';
import { Backdrop } from './backdrop.js';
import { Contents, type Part } from './contents.js';
import { Drawable } from './drawable.js';
import { soundsOf, warnOfUnknownAudio } from './listen-to-audio.js';
import { LiveView, type ViewSettings } from './live-view.js';
import type { Picture } from './picture.js';
import { Playback } from './playback.js';
import { setInteractive, loadPoster, type SceneSurface } from './scene-surface.js';
import { ScriptDraw, type DrawFactory } from './script-draw.js';
import type { Viewport } from './viewport.js';

export type { Part };

export interface SceneSettings extends ViewSettings {
  src?: string;
  poster?: string;
  drop: boolean;
  labels?: { keys?: string };
}

const PARTS = { mesh: Mesh, shader: Backdrop, camera: Camera };
export type PartKind = keyof typeof PARTS;

/** Joins one <gl-scene> and its children to their contents and their picture, and knows when all of that has loaded. */
export class Scene implements SceneLink {
  readonly playback: Playback;
  readonly contents: Contents;
  /** Opens the system's file dialog. */
  readonly chooseFiles: () => void;
  readonly #host: Host<SceneSettings>;
  readonly #surface: SceneSurface;
  readonly #lifetime: AbortSignal;
  readonly #view: LiveView;
  /** Something has loaded since the last `gl-load`. A change of the content over the picture is no news. */
  #hasNews = true;

  /** `spareCamera` is a <gl-camera> that is on no page, for a scene that has none. */
  constructor(
    host: Host<SceneSettings>,
    surface: SceneSurface,
    spareCamera: Host<CameraSettings>,
    lifetime: AbortSignal,
  ) {
    const contents = (this.contents = new Contents(host, spareCamera, this));
    this.#host = host;
    this.#surface = surface;
    this.#lifetime = lifetime;
    this.playback = new Playback(host);
    this.#view = new LiveView(host, surface, contents, this.playback, lifetime);
    new CameraInput(
      surface.canvas,
      { camera: () => (contents.isInteractive ? contents.camera : undefined), reset: () => this.reset() },
      lifetime,
    );
    const show = (files: File[]): void => contents.show(files);
    acceptDrops(host, () => host.settings.drop, show, lifetime);
    this.chooseFiles = filePicker({ multiple: true }, show, lifetime);
    onMotionPreference(() => this.#view.refresh(), lifetime);
    onAbort(lifetime, () => contents.ownMesh.destroy());
  }

  get camera(): Camera {
    return this.contents.camera;
  }

  get meshes(): Mesh[] {
    return this.contents.meshes;
  }

  get uniformNames(): string[] {
    const renamed = Object.values(this.camera.host.settings.uniformNames ?? {});
    return [...renamed, ...soundsOf(this.#host).flatMap(({ uniformPrefix }) => audioUniformNames(uniformPrefix))];
  }

  /** What an export needs to know besides the picture. */
  get setting(): [lifetime: AbortSignal, viewport: Viewport] {
    return [this.#lifetime, this.#view.viewport];
  }

  update(changes: Changes = EVERYTHING): void {
    const { settings } = this.#host;
    this.playback.update(changes);
    if (changes.has('src')) this.contents.show(settings.src);
    if (changes.has('children')) this.#awaitContent();
    if (changes.has('audio')) void warnOfUnknownAudio(this.#host);
    if (changes.has('labels')) this.#describe();
    if (changes.has('poster'))
      loadPoster(this.#surface, settings).catch((reason) => this.#host.warn(codeOf(reason), messageOf(reason)));
    this.#view.refresh();
  }

  place(placement: AbortSignal): void {
    this.#view.watch(placement);
  }

  /** Takes in a child element. Its part lasts as long as it does, also when it moves to another scene. */
  adopt(
    host: Host<never> & { enginePart?: Part },
    kind: PartKind,
    lifetime: AbortSignal,
    placement: AbortSignal,
  ): unknown {
    const isNew = !host.enginePart;
    const part = (host.enginePart ??= new PARTS[kind](host));
    if (isNew && part instanceof Drawable) onAbort(lifetime, () => part.destroy());
    try {
      // First, because a camera in a scene writes its pose over the author's.
      if (isNew) part.update(EVERYTHING);
    } finally {
      this.#attach(part, placement);
    }
    return part instanceof Drawable && part.loads.settled();
  }

  /** Applies the changes that wait for a microtask, so that `ready` covers them. */
  catchUp(): void {
    for (const { host } of this.contents.parts) void host.ready;
  }

  play(): void {
    this.playback.isAskedFor = true;
    this.#view.refresh();
  }

  addDraw(factory: DrawFactory, removal: AbortController): void {
    const signal = AbortSignal.any([removal.signal, this.#lifetime]);
    const script = new ScriptDraw(factory, { signal, invalidate: () => this.invalidate() }, (failure) => {
      removal.abort();
      this.#host.fail(failure);
    });
    this.contents.scripts.add(script);
    this.contentChanged();
    onAbort(signal, () => {
      this.contents.scripts.delete(script);
      this.contentChanged();
    });
  }

  reset(): void {
    this.camera.reset(this.contents.sphere);
    this.invalidate();
  }

  /** The scene as it is now, for a picture of any size, in sight or not. Draw it with `drawPicture`. */
  freeze(width: number, height: number, pixelRatio?: number, keep?: Picture['keep']): Picture {
    return this.#view.picture(width, height, false, pixelRatio, keep);
  }

  invalidate(): void {
    this.#view.painter.invalidate();
  }

  loadStarted(): void {
    this.#hasNews = true;
    this.#awaitContent();
  }

  contentChanged(hasNewShape?: boolean): void {
    if (this.#lifetime.aborted) return;
    if (hasNewShape) this.camera.frame(this.contents.sphere);
    this.#describe();
    this.#view.painter.invalidate(true);
  }

  progressed(): void {
    this.#host.emit('gl-progress', this.contents.progress);
  }

  #awaitContent(): void {
    if (!this.#lifetime.aborted) this.#host.loadContent((signal) => this.#settle(signal));
  }

  #describe(): void {
    setInteractive(this.#surface, this.contents.isInteractive, this.#host.settings.labels?.keys);
  }

  #attach(part: Part, placement: AbortSignal): void {
    const rearranged = (): void => {
      this.#view.refresh();
      this.contentChanged(!(part instanceof Backdrop));
      this.loadStarted();
    };
    const hiding = new MutationObserver(() => this.contentChanged());
    hiding.observe(part.host, { attributeFilter: ['hidden'] });
    part.scene = this;
    this.contents.add(part);
    rearranged();
    onAbort(placement, () => {
      hiding.disconnect();
      part.scene = undefined;
      this.contents.remove(part);
      rearranged();
    });
  }

  /** Waits for the children and the picture. A child's failure is the child's to report. */
  async #settle(signal: AbortSignal): Promise<void> {
    const { painter, viewport } = this.#view;
    const children = this.#host.querySelectorAll('gl-mesh, gl-shader, gl-camera') as NodeListOf<Host<unknown>>;
    await painter.prepare().catch((failure) => {
      this.#surface.fallback.hidden = false;
      throw failure;
    });
    if (signal.aborted) return;
    painter.isOn = true;
    this.invalidate();
    const { parts, ownMesh } = this.contents;
    const hosts = [...children, ...parts.map(({ host }) => host)];
    const [own] = await Promise.allSettled([ownMesh.loads.settled(), ...hosts.map(({ ready }) => ready)]);
    if (signal.aborted) return;
    viewport.look();
    await painter.finish(signal);
    if (own.status === 'rejected') throw own.reason;
    if (signal.aborted || !this.#hasNews) return;
    this.#hasNews = false;
    this.#host.emit('gl-load');
  }
}
