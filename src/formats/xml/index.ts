export { parseXmlFragment, parseXmlPage } from './parse.js';
