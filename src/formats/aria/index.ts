export { exposedIn } from './exposed.js';
export {
  checkRole,
  explainAriaMiss,
  keepByAria,
  type AriaTarget,
  type RoleTarget,
} from './find.js';
