import { DIRECTIVE, inserted, outermost, typesOf } from './glsl-text.js';

const opened = (text: string): number => text.split('{').length - text.split('}').length;

/** Splits a list of declarators such as `a = f(1, 2), b[3]`. */
function declaratorsOf(list: string): string[] {
  let start = 0;
  return outermost(list)
    .split(',')
    .map(({ length }) => list.slice(start, (start += length + 1) - 1));
}

/** ES 1.00 in WebGL lets a global start from a uniform, and ES 3.00 does not. So globals get their values at start-up. */
export function deferGlobals(code: string): { body: string; startUp: string } {
  // With a lone brace in a macro, there is no telling what is global.
  if (code.match(DIRECTIVE)?.some(opened)) return { body: code, startUp: '' };
  const token = new RegExp(
    `${DIRECTIVE.source}|[{}]|\\b(?=\\w)(?<=(?:^|[;}])\\s*)(?<!\\bconst\\s*)((?:highp\\s+)?${typesOf(code)})(\\s[\\w\\s,[\\]]*=[^;{}#]*);`,
    'gm',
  );
  const depthsAtIf: number[] = [];
  let depth = 0;
  let startUp = '';
  const body = code.replace(token, (text, type: string | undefined, list: string, at: number) => {
    // Each branch of an #if may open the same block.
    if (/^# *if/.test(text)) depthsAtIf.push(depth);
    else if (/^# *el/.test(text)) depth = depthsAtIf.at(-1) ?? depth;
    else if (/^# *endif/.test(text)) depthsAtIf.pop();
    else depth += opened(text);
    // Only ES 3.00 has array values, and it needs no help.
    if (!type || depth || /\]\s*(\(|=[^=])/.test(list)) return text;
    // The statement may be inside an #if that is off.
    startUp += `\n#ifdef FL_GLOBAL${at}\nfl_global${at}();\n#endif\n`;
    const declarators = declaratorsOf(list);
    const names = declarators.map((one) => one.split('=')[0].replace(/[\s\\]+/g, ' '));
    const assignments = declarators.map((one) => (one.includes('=') ? `${one};` : one.replace(/./g, ''))).join('');
    return `${type}${names}; void fl_global${at}() {${assignments}}${inserted(`#define FL_GLOBAL${at}`)}`;
  });
  return { body, startUp };
}
