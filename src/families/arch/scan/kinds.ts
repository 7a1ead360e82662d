import { extname } from 'node:path';

const extensions = (list: string): string[] => list.split(' ').map((name) => `.${name}`);

const READ = new Set(extensions('js jsx mjs cjs ts tsx mts cts vue svelte astro mdx'));

/** Languages that import JavaScript modules, and that we have no parser for. */
export const UNREAD_EXTENSIONS = extensions(
  'coffee litcoffee cjsx civet imba ls gjs gts marko riot svx res re elm purs cljs',
);

const STYLE_SHEETS = new Set(extensions('css scss sass less styl pcss'));

const ASSETS = new Set([
  ...STYLE_SHEETS,
  ...extensions('json json5 jsonc yaml yml toml csv tsv xml txt md html sql graphql gql po'),
  ...extensions('svg png jpg jpeg gif webp avif ico bmp pdf webmanifest wasm node glsl'),
  ...extensions('woff woff2 ttf otf eot mp3 mp4 ogg wav webm mov'),
]);

export function isSourceFile(file: string): boolean {
  return READ.has(extname(file));
}

export function isUnreadSource(file: string): boolean {
  return UNREAD_EXTENSIONS.includes(extname(file));
}

export function isStyleSheet(file: string): boolean {
  return STYLE_SHEETS.has(extname(file));
}

/** By a list, as the ending of `./user.service` is no extension. */
export function isAsset(path: string): boolean {
  return ASSETS.has(extname(path).toLowerCase());
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/** TypeScript that is compiled, and so is never build output. */
export function isTypeScript(file: string): boolean {
  return /(?<!\.d)\.[cm]?tsx?$/.test(file);
}
