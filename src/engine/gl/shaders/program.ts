import type { Attribute, DrawCommand, DrawConfig, Elements, Texture2D } from 'regl';
import { FootlightsError } from '../../errors/footlights-error.js';
import type { Primitive } from '../../geometry/mesh-data.js';
import type { Gpu } from '../gpu.js';
import { blankTexture } from '../textures/blank-texture.js';
import type { ShaderSources } from './assemble.js';
import { deleteProgram, linkProgram, type Linking } from './link-program.js';
import { RENAMED_SUFFIX } from './taken-names.js';

export type UniformValue = number | ArrayLike<number> | Texture2D;

/** All that one draw needs. */
export interface DrawCall {
  /** An array is asked for by its name, and given as one flat list. Undefined stands for zeros, or a black texture. */
  uniform(name: string): UniformValue | undefined;
  attribute(name: string): Attribute;
  elements: Elements | null;
  primitive: Primitive;
  offset: number;
  count: number;
  blend: boolean;
  depthTest: boolean;
  depthWrite: boolean;
  cull: boolean;
  cullFace: 'front' | 'back';
  frontFace: 'cw' | 'ccw';
}

const SAMPLER = 0;
/** How many numbers each type of uniform takes. */
const SIZES = { SAMPLER_2D: SAMPLER, FLOAT: 1, INT: 1, BOOL: 1, FLOAT_MAT2: 4, FLOAT_MAT3: 9, FLOAT_MAT4: 16 };

function sizeOf(gl: WebGL2RenderingContext, { name, type }: WebGLActiveInfo): number {
  for (const [key, size] of Object.entries(SIZES)) if (gl[key as keyof typeof SIZES] === type) return size;
  for (const first of [gl.FLOAT_VEC2, gl.INT_VEC2, gl.BOOL_VEC2])
    if (type >= first && type < first + 3) return type - first + 2;
  const known = 'float, int, bool, their vectors, a square matrix or sampler2D';
  throw new FootlightsError('shader-uniform', `The type of the uniform "${name}" is not supported. Use ${known}.`);
}

/** Gives regl a value of just the declared size, whatever was given. `index` picks one item of an array. */
function uniformReader(
  gpu: Gpu,
  name: string,
  size: number,
  index?: number,
): (context: unknown, call: DrawCall) => unknown {
  const numbers = new Array<number>(size);
  const start = (index ?? 0) * size;
  return (_, call) => {
    const value = call.uniform(name) ?? 0;
    if (size === SAMPLER) return typeof value === 'function' ? value : blankTexture(gpu);
    if (typeof value !== 'object') numbers.fill(typeof value === 'number' ? value : 0);
    // Shaders declare the normal matrix as either size.
    else if (size === 16 && value.length === 9)
      numbers.fill(0).forEach((_, i) => (numbers[i] = i % 4 < 3 && i < 12 ? value[i - (i >> 2)] : +(i === 15)));
    else for (let i = 0; i < size; i++) numbers[i] = value[start + i] ?? +(i === 3 && size === 4);
    return size === 1 ? numbers[0] : numbers;
  };
}

/**
 * regl links a program of its own for each command, blocking until that is done, and its small build reports no errors.
 * So for the moment in which it would do that, the context hands it ours.
 */
function commandFor({ gl, regl }: Gpu, program: WebGLProgram, config: DrawConfig): DrawCommand {
  const skip = (): null => null;
  const standIns = { createProgram: () => program, deleteProgram: skip, linkProgram: skip };
  Object.assign(standIns, {
    createShader: skip,
    shaderSource: skip,
    compileShader: skip,
    attachShader: skip,
    deleteShader: skip,
  });
  Object.assign(gl, standIns);
  try {
    const command = regl({ ...config, vert: 'linked', frag: 'linked' });
    // Only takes it off regl's list, so that the next command does not get the same program.
    (command as DrawCommand & { destroy(): void }).destroy();
    return command;
  } finally {
    for (const name in standIns) Reflect.deleteProperty(gl, name);
  }
}

const programsOf = new WeakMap<Gpu, Map<string, Program>>();

/** A linked program and its regl command. Meshes with the same shaders share one. */
export class Program {
  /** The uniforms and attributes that the program reads, by the author's names. Known after `check`. */
  readonly uniformNames: string[] = [];
  readonly attributeNames: string[] = [];
  readonly #gpu: Gpu;
  readonly #key: string;
  readonly #linking: Linking;
  #command: DrawCommand | undefined;
  #users = 0;

  /** Each call needs its own `destroy`. */
  static acquire(gpu: Gpu, sources: ShaderSources, variant: string[]): Program {
    const key = JSON.stringify([sources.vert, sources.frag, variant]);
    const programs = programsOf.get(gpu) ?? new Map<string, Program>();
    const program = programs.get(key) ?? new Program(gpu, key, linkProgram(gpu.gl, sources, variant));
    programsOf.set(gpu, programs.set(key, program));
    program.#users++;
    return program;
  }

  private constructor(gpu: Gpu, key: string, linking: Linking) {
    this.#gpu = gpu;
    this.#key = key;
    this.#linking = linking;
  }

  get isChecked(): boolean {
    return !!this.#command;
  }

  get isCompiling(): boolean {
    return !this.#command && !this.#linking.isDone();
  }

  /** Throws what is wrong with the shaders. */
  check(): void {
    if (this.#command) return;
    this.#linking.check();
    if (!this.#gpu.gl.isContextLost()) this.#command = this.#createCommand();
  }

  draw(call: DrawCall): void {
    this.check();
    this.#command?.(call);
  }

  destroy(): void {
    if (--this.#users) return;
    programsOf.get(this.#gpu)?.delete(this.#key);
    deleteProgram(this.#gpu.gl, this.#linking.program);
  }

  #createCommand(): DrawCommand {
    const { gl, regl } = this.#gpu;
    const { program } = this.#linking;
    const authorsName = (name: string): string => name.replace(new RegExp(`(${RENAMED_SUFFIX})?(\\[0\\])?$`), '');
    const uniforms: Record<string, unknown> = {};
    const attributes: Record<string, unknown> = {};
    for (let i = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); i--;) {
      const info = gl.getActiveUniform(program, i)!;
      const name = authorsName(info.name);
      this.uniformNames.push(name);
      for (let item = 0; item < info.size; item++) {
        uniforms[info.name.replace(/\[0\]$/, `[${item}]`)] = uniformReader(this.#gpu, name, sizeOf(gl, info), item);
      }
    }
    for (let i = gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES); i--;) {
      const info = gl.getActiveAttrib(program, i)!;
      const name = authorsName(info.name);
      this.attributeNames.push(name);
      attributes[info.name] = (_: unknown, call: DrawCall) => call.attribute(name);
    }
    const prop = (key: keyof DrawCall): unknown => regl.prop<DrawCall, keyof DrawCall>(key);
    // Shaders give straight alpha, and the canvas holds premultiplied colours.
    const func = { srcRGB: 'src alpha', srcAlpha: 1, dstRGB: 'one minus src alpha', dstAlpha: 'one minus src alpha' };
    return commandFor(this.#gpu, program, {
      uniforms,
      attributes,
      elements: prop('elements'),
      primitive: prop('primitive'),
      offset: prop('offset'),
      count: prop('count'),
      frontFace: prop('frontFace'),
      blend: { enable: prop('blend'), func },
      depth: { enable: prop('depthTest'), mask: prop('depthWrite'), func: '<=' },
      cull: { enable: prop('cull'), face: prop('cullFace') },
    } as DrawConfig);
  }
}
