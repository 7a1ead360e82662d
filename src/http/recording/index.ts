export { kindOf, type App, type AppKind, type Handler, type Listener } from './app-kinds.js';
export { record, type RecordedFacts } from './record.js';
export { Recorder, recordUntilEnd, startRecording } from './recorder.js';
export { observe, watch } from './watch.js';
