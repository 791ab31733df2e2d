import { FootlightsError } from '../../errors/footlights-error.js';

const NUMERIC_TYPE = /^(FLOAT|INT|UNSIGNED_INT|BOOL)(?:_VEC(\d)|_MAT((\d)(?:x(\d))?))?$/;
const SHAPES = [
  '',
  '_VEC2',
  '_VEC3',
  '_VEC4',
  ...'2 3 4 2x3 2x4 3x2 3x4 4x2 4x3'.split(' ').map((size) => `_MAT${size}`),
];
const SUFFIXES: Record<string, string> = { FLOAT: 'fv', BOOL: 'fv', INT: 'iv', UNSIGNED_INT: 'uiv' };
const TYPE_NAMES = Object.keys(SUFFIXES).flatMap((scalar) => SHAPES.map((shape) => scalar + shape));

export interface NumericUniform {
  /** How many numbers it takes, or each item does in an array. */
  size: number;
  /** Gives the program that is in use the numbers of the whole uniform. */
  send(numbers: number[]): void;
}

/** Throws for a uniform that holds no numbers, or is in a block. */
export function numericUniform(
  gl: WebGL2RenderingContext,
  program: WebGLProgram,
  { name, type }: WebGLActiveInfo,
): NumericUniform {
  const location = gl.getUniformLocation(program, name);
  const typeName = TYPE_NAMES.find((key) => gl[key as 'FLOAT'] === type);
  if (!typeName || !location) {
    const fix = 'Use numbers, vectors, matrices or sampler2D, outside of any uniform block.';
    throw new FootlightsError('shader-uniform', `The uniform "${name}" is not supported. ${fix}`);
  }
  const [, scalar, length = '1', matrix, columns, rows = columns] = NUMERIC_TYPE.exec(typeName)!;
  return matrix
    ? { size: +columns * +rows, send: (numbers) => gl[`uniformMatrix${matrix as '2'}fv`](location, false, numbers) }
    : {
        size: +length,
        send: (numbers) => gl[`uniform${length}${SUFFIXES[scalar]}` as 'uniform1fv'](location, numbers),
      };
}
