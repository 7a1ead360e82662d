import { csvMatchers, type CsvMatchers } from './csv.js';
import { deliveryMatchers, type DeliveryMatchers } from './delivery.js';
import { textMatchers, type TextMatchers } from './text.js';

export interface BodyMatchers<R> extends TextMatchers<R>, CsvMatchers<R>, DeliveryMatchers<R> {}

export const matchers = { ...textMatchers, ...csvMatchers, ...deliveryMatchers };
