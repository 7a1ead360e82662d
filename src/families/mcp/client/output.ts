import { isUsageError } from '../../../core/index.js';
import { findSchemaFaults } from '../../../formats/json-schema/index.js';
import type { Exchange } from '../reply/exchange.js';
import { outcomeOf } from '../reply/outcome.js';

/** A tool that declares an `outputSchema` owes every successful call content that fits it. */
export function outputFaults(exchange: Exchange, outputSchema: unknown): string[] {
  if (outputSchema === undefined || outputSchema === null || !exchange.reply) return [];
  const outcome = outcomeOf(exchange);
  if (outcome.type !== 'success') return [];
  const { structuredContent } = outcome.result;
  if (structuredContent === undefined) return ['it has no structuredContent'];

  try {
    // The schema is the server's, so keywords of its own are no slip of the test's author.
    return findSchemaFaults(structuredContent, outputSchema, { strict: false });
  } catch (error) {
    if (!isUsageError(error)) throw error;
    return [`the schema cannot be used: ${error.message}`];
  }
}
