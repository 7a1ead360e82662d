import {
  CORE_SCHEMA,
  defineScalarTag,
  intCoreTag,
  loadAll,
  mergeTag,
  NOT_RESOLVED,
  timestampTag,
  type YAMLException,
} from 'js-yaml';
import { isObject, lineBreaksToLf, messageOf, settings, UsageError } from '../../core/index.js';

/** Room for an anchor that a large API uses everywhere, but not for aliases that multiply. */
const MOST_REPEATED_VALUES = 2_000_000;

const exactIntegerTag = defineScalarTag<number | bigint>(intCoreTag.tagName, {
  ...intCoreTag,
  resolve(source, isExplicit, tagName) {
    const value = intCoreTag.resolve(source, isExplicit, tagName);
    if (value === NOT_RESOLVED || Number.isSafeInteger(value)) return value;
    const size = BigInt(source.replace(/^[-+]/, ''));
    return value < 0 ? -size : size;
  },
});

// A date stays text unless it has the tag.
const SCHEMA = CORE_SCHEMA.withTags(exactIntegerTag, mergeTag, {
  ...timestampTag,
  implicit: false,
});

/**
 * Integers past 2^53 come back as bigints, and an alias as the very object that it names. `what`
 * opens the sentence of a usage error.
 */
export function parseYaml(text: string, what: string): unknown {
  try {
    const { maxDepth } = settings();
    const options = { schema: SCHEMA, maxDepth, maxTotalMergeKeys: MOST_REPEATED_VALUES };
    const [data = null, ...others] = loadAll(lineBreaksToLf(text), options);
    if (others.length > 0) throw new Error('It holds more than one document.');
    const mayHaveAnchors = /(?:^|[\s[{,])&[^\s&]/.test(text);
    if (mayHaveAnchors && countValues(data, new Map()) > text.length + MOST_REPEATED_VALUES) {
      throw new Error('Its aliases multiply into millions of values.');
    }
    return data;
  } catch (cause) {
    throw new UsageError(`${what} is not valid YAML. ${describe(cause)}`, { cause });
  }
}

/** As if every alias were written out. A cycle counts once. */
function countValues(value: unknown, counts: Map<object, number>): number {
  if (!isObject(value)) return 1;
  let count = counts.get(value);
  if (count === undefined) {
    counts.set(value, (count = 1));
    for (const member of Object.values(value)) count += countValues(member, counts);
    counts.set(value, count);
  }
  return count;
}

function describe(error: unknown): string {
  const { reason, mark } = error as Partial<YAMLException>;
  if (!reason || !mark) return messageOf(error);
  const sentence = reason.charAt(0).toUpperCase() + reason.slice(1);
  const place = `at line ${mark.line + 1}, column ${mark.column + 1}`;
  return mark.snippet ? `${sentence} ${place}:\n\n${mark.snippet}` : `${sentence} ${place}.`;
}
