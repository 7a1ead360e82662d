export { kindOf, type App, type AppKind, type Handler, type Listener } from './app-kinds.js';
export type { HapiServer } from './hapi.js';
export { platformOf, type NestApp } from './nest.js';
export { record, type RecordedFacts } from './record.js';
export { Recorder, recordUntilEnd, startRecording } from './recorder.js';
export { observe, watch } from './watch.js';
