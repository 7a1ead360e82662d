export { database, type Database, type QueryFunction } from './index.js';
