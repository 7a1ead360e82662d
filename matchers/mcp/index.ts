import { offerMatchers, type McpOfferMatchers } from './offer.js';
import { outcomeMatchers, type McpOutcomeMatchers } from './outcomes.js';
import { resultMatchers, type McpResultMatchers } from './results.js';

export interface McpMatchers<R>
  extends McpOfferMatchers<R>, McpOutcomeMatchers<R>, McpResultMatchers<R> {}

export const matchers = { ...offerMatchers, ...outcomeMatchers, ...resultMatchers };
