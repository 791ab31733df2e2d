// Turns a shader as it was pasted into GLSL ES 3.00, line for line. One dialect lets any vertex shader meet any fragment
// shader, and gives ES 1.00 the derivatives that WebGL 2 withholds from it.
import { deferGlobals } from './defer-globals.js';
import { definesFunction, mentions } from './glsl-text.js';
import { freeTakenNames } from './taken-names.js';

export type Stage = 'vertex' | 'fragment';

export interface PastedSource {
  /** Directives that have to come before any code. */
  head: string;
  /** The code, without comments, starting at the author's line 1. It has yet to go through `keepLineNumbers`. */
  body: string;
  /** Statements to run before the author's `main`. */
  startUp: string;
}

const CORE_EXTENSION = /\bGL_(OES_standard_derivatives|EXT_shader_texture_lod|EXT_frag_depth|EXT_draw_buffers)\b/g;
const OLD_FUNCTION = /\btexture(?:2D|Cube)(Proj)?(Lod|Grad)?(?:EXT)?\b/g;
/** ES 1.00 wants both stages to call a varying invariant, and ES 3.00 only the one that writes it. */
const INVARIANCE = /\binvariant\s+(?=varying\b)/g;

/** Keeps the number of lines. A comment is one space to GLSL, so a directive goes on after one of several lines. */
function withoutComments(source: string, canContinue: boolean): string {
  const comments = canContinue ? /\/\/(?:\\\n|.)*|\/\*[^]*?(\*\/|$)/g : /\/\/.*|\/\*[^]*?(\*\/|$)/g;
  return (
    source
      // One that never ends is left for the compiler to report.
      .replace(comments, (comment, end?: string) =>
        end === '' ? comment : comment.replace(/.+/g, ' ').replaceAll('\n', '\r'),
      )
      // Without the space, browsers take two continued lines in a row for the end of the shader.
      .replace(/#(?:\\\n|[^\n])*/g, (directive) => directive.replaceAll('\r', ' \\\n'))
      .replaceAll('\r', '\n')
  );
}

function fromOldDialect(code: string, stage: Stage): string {
  return freeTakenNames(stage === 'vertex' ? code : code.replace(INVARIANCE, ''))
    .replace(OLD_FUNCTION, 'texture$1$2')
    .replace(/\battribute\b/g, 'in')
    .replace(/\bvarying\b/g, stage === 'vertex' ? 'out' : 'in')
    .replace(/\bgl_FragDepthEXT\b/g, 'gl_FragDepth')
    .replace(/\bgl_Frag(Color\b|Data *\[ *0 *\])/g, 'fl_fragColor');
}

export function readPasted(source: string, stage: Stage): PastedSource {
  // Pages, word processors and input methods put other characters in place of spaces.
  const text = source.replace(/\r\n?/g, '\n').replace(/[^\S\n]|\u200b/g, ' ');
  let code = withoutComments(text, false);
  let head = '';
  const isModern = /# *version +300/.test(code);
  // Shadertoy compiles as ES 3.00, in which a backslash continues a comment.
  const isWrittenFor300 = isModern || (mentions(code, 'mainImage') && !definesFunction(code, 'main'));
  if (isWrittenFor300) code = withoutComments(text, true);
  code = code
    // A #line of the author's would make errors name other lines than those pasted.
    .replace(/^ *# *(version|line|extension)\b.*/gm, (line, directive) => {
      // It is taken out of any #ifdef that guarded it, so it must not insist.
      if (directive === 'extension' && !line.match(CORE_EXTENSION))
        head += `${line.replace(/\brequire\b/, 'enable').replace('\\', '')}\n`;
      return '';
    })
    // Stages have to agree on the precision of a uniform, and at medium precision time stutters within minutes.
    .replace(/\b(lowp|mediump)\b/g, 'highp');
  if (!isWrittenFor300) {
    head += '#define FL_VERSION 100\n';
    code = code.replace(/\b__VERSION__\b/g, 'FL_VERSION').replace(CORE_EXTENSION, 'GL_ES');
  }
  return isModern ? { head, body: code, startUp: '' } : { head, ...deferGlobals(fromOldDialect(code, stage)) };
}
