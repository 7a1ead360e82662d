import { componentName } from './names.js';
import { joinScans, scanPart } from './script.js';
import type { FreeName, Scan, Source } from './types.js';

// The markup of a component is in a language of its own. Only its expressions can import, so those
// are found by their brackets, and the calls in them are parsed one by one.

/** A stretch of code in a text. */
export interface Piece {
  code: string;
  offset: number;
}

/** An apostrophe after a letter is prose, which JSX in an expression may hold. */
const QUOTED = [
  /(?<![\w\\])'[^\\'\n]*(?:\\.[^\\'\n]*)*'/.source,
  /(?<!\\)"[^\\"\n]*(?:\\.[^\\"\n]*)*"/.source,
  /(?<!\\)`[^\\`]*(?:\\[^][^\\`]*)*`/.source,
].join('|');
const COMMENT = /(?<![:\w])\/\/.*|(?<![\w*])\/\*[^]*?(?:\*\/|$)/.source;
const LOADING_CALL =
  /(?<![\w$.])(?:import(?:\.meta\.glob)?|require(?:\.context)?|new\s+URL|Astro\.glob)\s*\(/.source;
const VUE_EXPRESSION =
  /\{\{([^]*?)(?:\}\}|$)|\s(?:v-|[:@#])[^\s=<>]*\s*=\s*(?:"([^"]*)"|'([^']*)')/dg;

/** The text with what fits a pattern turned to spaces, so that every offset stays. */
export function blank(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match) => match.replace(/[^\r\n]/g, ' '));
}

/** Just past the first `closer` that stands outside all quotes and all brackets of its own. */
export function endOfCode(text: string, start: number, brackets: string, closer: string): number {
  const landmark = new RegExp(`${QUOTED}|${COMMENT}|(?<closer>${closer})|[${brackets}]`, 'g');
  landmark.lastIndex = start;
  let depth = 0;
  for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
    if (depth <= 0 && match.groups?.closer !== undefined) return landmark.lastIndex;
    if (/^[([{]$/.test(match[0])) depth++;
    else if (/^[)\]}]$/.test(match[0])) depth--;
  }
  return text.length;
}

/** The `{…}` of Svelte, Astro and MDX. */
export function bracedExpressions(markup: string): Piece[] {
  const pieces: Piece[] = [];
  for (let offset = markup.indexOf('{'); offset !== -1;) {
    const end = endOfCode(markup, offset + 1, '{}', '\\}');
    pieces.push({ code: markup.slice(offset, end), offset });
    offset = markup.indexOf('{', end);
  }
  return pieces;
}

/** The `{{…}}` and the directives of Vue. */
export function vueExpressions(markup: string): Piece[] {
  return [...markup.matchAll(VUE_EXPRESSION)].map((match) => {
    const [offset = 0, end] = match.indices?.slice(1).find(Boolean) ?? [];
    return { code: markup.slice(offset, end), offset };
  });
}

export function scanExpressions({ file }: Source, pieces: Piece[]): Scan {
  const scans = pieces
    .flatMap(loadingCalls)
    .map(({ code, offset }) => scanPart({ file, withNames: false }, code, 'tsx', offset));
  // What does not parse is prose that only looks like a call.
  return joinScans(scans.filter(({ fault }) => !fault));
}

function loadingCalls({ code, offset }: Piece): Piece[] {
  const calls: Piece[] = [];
  const landmark = new RegExp(`${QUOTED}|${COMMENT}|(${LOADING_CALL})`, 'g');
  for (let match = landmark.exec(code); match; match = landmark.exec(code)) {
    if (match[1] === undefined) continue;
    landmark.lastIndex = endOfCode(code, landmark.lastIndex, '()', '\\)');
    calls.push({ code: code.slice(match.index, landmark.lastIndex), offset: offset + match.index });
  }
  return calls;
}

/** The components and variables that a Vue template uses. */
export function namesInTemplate(markup: string, expressions: Piece[]): FreeName[] {
  const isPug = /<template[^>]{0,100}\blang=["']pug/.test(markup);
  const tags = [
    ...markup.matchAll(isPug ? /(?:^[ \t]*|: )([A-Za-z][\w-]*)/gm : /<([A-Za-z][\w-]*)/g),
  ]
    .filter(([, tag = '']) => !HTML_TAGS.has(tag))
    .map(({ 1: tag = '', index }) => ({ name: componentName(tag), offset: index }));

  // The text of a template literal is kept, as it may hold expressions.
  const words = expressions.flatMap(({ code, offset }) =>
    [...blank(code, /'[^'\n]*'|"[^"\n]*"/g).matchAll(VARIABLE)].map((word) => ({
      name: word[0],
      offset: offset + word.index,
    })),
  );
  return [...tags, ...words].map((use) => ({ ...use, isType: false }));
}

/** Not a member, and not the key of an object. */
const VARIABLE = /(?<![\w$]|[^.]\.)(?!(?<=[{,]\s{0,80})[\w$]+\s*:)[A-Za-z_$][\w$]*/g;

/** <header> is HTML even beside a component Header. These are the tags with such namesakes. */
const HTML_TAGS = new Set(
  (
    'a address article aside audio button canvas caption code data details dialog div figure ' +
    'footer form header image img input label legend link main map mark menu meta meter nav ' +
    'option output p picture progress script search section select slot source span style summary ' +
    'svg switch table template text textarea time title track video view'
  ).split(' '),
);
