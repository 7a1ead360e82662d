// The package's main entry reads its data with `createRequire`, which cannot be bundled.
declare module 'css-tree/dist/csstree.esm' {
  export { fork, lexer } from 'css-tree';
}
