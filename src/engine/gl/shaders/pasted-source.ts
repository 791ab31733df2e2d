// Turns a shader as it was pasted into GLSL ES 3.00, line for line. One dialect lets any vertex shader meet any fragment
// shader, and gives ES 1.00 the derivatives that WebGL 2 withholds from it.
import { deferGlobals } from './defer-globals.js';
import { keepLineNumbers } from './glsl-text.js';
import { freeTakenNames } from './taken-names.js';

export type Stage = 'vertex' | 'fragment';

export interface PastedSource {
  /** Directives that have to come before any code. */
  head: string;
  /** The code, without comments, starting at the author's line 1. */
  body: string;
  /** Statements to run before the author's `main`. */
  startUp: string;
}

const CORE_EXTENSION = /\bGL_(OES_standard_derivatives|EXT_shader_texture_lod|EXT_frag_depth|EXT_draw_buffers)\b/g;
const OLD_FUNCTION = /\btexture(?:2D|Cube)(Proj)?(Lod|Grad)?(?:EXT)?\b/g;

/** Keeps the number of lines. A comment is one space to GLSL, so a macro goes on after one of several lines. */
const blank = (comment: string): string => comment.replace(/[^\n]+/g, ' ').replaceAll('\n', '\\\n');

function fromOldDialect(code: string, stage: Stage): string {
  return freeTakenNames(code)
    .replace(OLD_FUNCTION, 'texture$1$2')
    .replace(/\battribute\b/g, 'in')
    .replace(/\bvarying\b/g, stage === 'vertex' ? 'out' : 'in')
    .replace(/\bgl_FragDepthEXT\b/g, 'gl_FragDepth')
    .replace(/\bgl_Frag(Color\b|Data *\[ *0 *\])/g, 'fl_fragColor');
}

export function readPasted(source: string, stage: Stage): PastedSource {
  let head = '';
  let isModern = false;
  // Shadertoy compiles as ES 3.00, in which a backslash continues a comment.
  const isWrittenFor300 = /\bmainImage\b|#\s*version\s+300/.test(source);
  const code = source
    .replace(/\r\n?/g, '\n')
    // Pages, word processors and input methods put these in place of spaces.
    .replace(/[^\S\n]|\u200b/g, ' ')
    .replace(isWrittenFor300 ? /\/\/(\\\n|.)*|\/\*[^]*?\*\//g : /\/\/.*|\/\*[^]*?\*\//g, blank)
    .replace(/\b__VERSION__\b/g, isWrittenFor300 ? '300' : '100')
    .replace(/^ *# *(version|extension)\b.*/gm, (line, directive) => {
      if (directive === 'version') isModern = line.includes('300');
      // It is taken out of any #ifdef that guarded it, so it must not insist.
      else if (!line.match(CORE_EXTENSION)) head += `${line.replace(/\brequire\b/, 'enable').replace('\\', '')}\n`;
      return '';
    })
    .replace(CORE_EXTENSION, 'GL_ES')
    // Stages have to agree on the precision of a uniform, and at medium precision time stutters within minutes.
    .replace(/\b(lowp|mediump)\b/g, 'highp');
  if (isModern) return { head, body: code, startUp: '' };
  const { body, startUp } = deferGlobals(fromOldDialect(code, stage));
  return { head, body: keepLineNumbers(body), startUp };
}
