export { notRecorded } from './recorded.js';
export { hasSession } from './session.js';
export { hasTemplateContext, rendersTemplate } from './templates.js';
