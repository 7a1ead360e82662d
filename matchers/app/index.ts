import { formMatchers, type FormMatchers } from './forms.js';
import { recordedMatchers, type RecordedMatchers } from './recorded.js';

export interface AppMatchers<R> extends RecordedMatchers<R>, FormMatchers<R> {}

export const matchers = { ...recordedMatchers, ...formMatchers };
