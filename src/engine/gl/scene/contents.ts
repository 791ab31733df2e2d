import { Camera, type CameraSettings } from '../camera/camera.js';
import type { Sphere } from '../camera/turntable.js';
import { EVERYTHING, progressOf, type Host, type Progress, type SceneLink } from '../host.js';
import { enclose } from '../mesh/extent.js';
import { Mesh, type MeshSettings } from '../mesh/mesh.js';
import type { Backdrop } from './backdrop.js';
import { Drawable } from './drawable.js';
import type { Layer, Picture } from './picture.js';
import type { ScriptDraw } from './script-draw.js';

/** The engine's side of a child element. */
export type Part = Mesh | Backdrop | Camera;

const inDocumentOrder = (a: Part, b: Part): number =>
  a.host.compareDocumentPosition(b.host) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** What is in a scene: the parts of its children, the draws from script, and its own mesh and camera. */
export class Contents {
  parts: Part[] = [];
  readonly scripts: Set<ScriptDraw> = new Set();
  /** What `src` or a drop shows. */
  readonly ownMesh: Mesh;
  readonly #ownSettings: MeshSettings = { pointSize: 2 };
  readonly #ownCamera: Camera;

  /** `spareCamera` is a <gl-camera> that is on no page, for a scene that has none. */
  constructor(host: Host<unknown>, spareCamera: Host<CameraSettings>, scene: SceneLink) {
    this.#ownCamera = Object.assign(new Camera(spareCamera, host), { scene });
    // The scene itself waits for this mesh, and tells of its progress.
    const ownHost = {
      settings: this.#ownSettings,
      children: [],
      emit() {},
      loadContent() {},
      warn: host.warn.bind(host),
    };
    this.ownMesh = new Mesh(ownHost as unknown as Host<MeshSettings>);
    this.ownMesh.update(EVERYTHING);
    this.ownMesh.scene = scene;
  }

  get camera(): Camera {
    return this.parts.find((part) => part instanceof Camera) ?? this.#ownCamera;
  }

  get drawables(): (Mesh | Backdrop)[] {
    return [this.ownMesh, ...this.parts.filter((part) => part instanceof Drawable)] as (Mesh | Backdrop)[];
  }

  get meshes(): Mesh[] {
    return this.drawables.filter((part) => part instanceof Mesh);
  }

  get sphere(): Sphere | undefined {
    return enclose(this.meshes.flatMap((mesh) => mesh.sphere ?? []));
  }

  /** There is something to look around. */
  get isInteractive(): boolean {
    return this.camera !== this.#ownCamera || this.scripts.size > 0 || this.meshes.some(({ model }) => model);
  }

  get progress(): Progress {
    const all = this.meshes.map(({ progress }) => progress);
    const sum = (key: 'loaded' | 'total'): number => all.reduce((bytes, progress) => bytes + progress[key], 0);
    return progressOf(sum('loaded'), all.some(({ loaded, total }) => loaded > total) ? 0 : sum('total'));
  }

  add(part: Part): void {
    this.parts = [...this.parts, part].sort(inDocumentOrder);
  }

  remove(part: Part): void {
    this.parts = this.parts.filter((other) => other !== part);
  }

  show(src: string | File[] | undefined): void {
    this.#ownSettings.src = src;
    this.ownMesh.update(new Set(['src']));
  }

  layers(picture: Picture): Layer[] {
    const shown = this.drawables.filter(({ host }) => !host.hidden);
    return [...shown.flatMap((drawable) => drawable.layers(picture)), ...this.scripts];
  }

  /** Throws the failure of a child if every child has failed, which leaves nothing to show. */
  check(): void {
    const failures = this.parts.filter((part) => part instanceof Drawable).map(({ host }) => host.error);
    const hasOther = this.ownMesh.model ?? this.scripts.size;
    if (!hasOther && failures.length && failures.every(Boolean)) throw failures[0];
  }
}
