import {
  checkSpec,
  checkText,
  didYouMean,
  isPlainObject,
  joinSome,
  listing,
  matchesAmong,
  show,
  UsageError,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import { checkNames, difference, namesIn, textDifferences, type Names } from '../compare/fields.js';
import type { Exchange } from '../reply/exchange.js';
import { fieldAt, type Fields } from '../reply/messages.js';
import { readHandshake } from '../reply/read.js';
import { refusal } from '../reply/redact.js';
import type { McpServerSpec } from '../specs.js';
import { judgeResult } from './exchange.js';

const DEEPEST_CAPABILITY = 6;
const OPEN_ENDED = /^(?:experimental|extensions|tasks)\./;
const STANDARD_CAPABILITIES = [
  ...['completions', 'experimental', 'extensions', 'logging', 'tasks'],
  ...['prompts', 'prompts.listChanged', 'tools', 'tools.listChanged'],
  ...['resources', 'resources.listChanged', 'resources.subscribe'],
];

export function judgeServer(
  context: MatcherContext,
  subject: unknown,
  given: McpServerSpec | undefined,
): MaybePromise<Verdict> {
  const spec = context.argumentCount > 0 ? (given as McpServerSpec) : {};
  checkSpec(spec, {
    name: checkText,
    version: checkText,
    protocol: checkText,
    capabilities: checkNames,
    instructions(value, what) {
      if (typeof value !== 'boolean') checkText(value, what);
    },
  });

  function judge(result: Fields, exchange: Exchange): Verdict {
    const info =
      result.serverInfo ?? fieldAt(result, '_meta', 'io.modelcontextprotocol/serverInfo');
    const declared = pathsOf(result.capabilities, DEEPEST_CAPABILITY);
    const differences = [
      ...textDifferences('name', spec.name, fieldAt(info, 'name')),
      ...textDifferences('version', spec.version, fieldAt(info, 'version')),
      ...protocolDifferences(spec, result, exchange),
      ...capabilityDifferences(spec.capabilities, declared, context.isNot),
      ...instructionDifferences(spec, result.instructions),
    ];
    return {
      pass: differences.length === 0,
      explain() {
        const capabilities = `Capabilities: ${joinSome(declared, 20) || 'none'}`;
        if (differences.length > 0) {
          const details = [listing('The server differs:', differences)];
          return { details: spec.capabilities ? [...details, capabilities] : details };
        }
        return { expected: 'such a server', received: show(info ?? {}), details: [capabilities] };
      },
    };
  }
  return judgeResult(context, readHandshake(subject), {
    kinds: ['initialize', 'server/discover'],
    expected: () => 'an MCP server',
    judge,
  });
}

/** Spelt out rather than looked up, as the name of an extension has dots of its own. */
function pathsOf(capabilities: unknown, depth: number): string[] {
  if (!isPlainObject(capabilities) || depth === 0) return [];
  return Object.entries(capabilities)
    .filter(([, value]) => Boolean(value))
    .flatMap(([key, value]) => [key, ...pathsOf(value, depth - 1).map((path) => `${key}.${path}`)]);
}

function protocolDifferences(
  { protocol }: McpServerSpec,
  result: Fields,
  exchange: Exchange,
): string[] {
  if (protocol === undefined) return [];
  const offered = result.protocolVersion ?? result.supportedVersions;
  const revisions = [offered].flat().filter((revision) => typeof revision === 'string');
  if (revisions.length === 0) throw refusal(exchange, 'The subject does not tell the revision.');
  const fits = matchesAmong(revisions, protocol);
  return fits ? [] : [difference('protocol', protocol, offered)];
}

function capabilityDifferences(
  wanted: Names | undefined,
  declared: string[],
  isNot: boolean,
): string[] {
  const missing = namesIn(wanted).filter((path) => !declared.includes(path));
  for (const path of missing) checkSpelling(path);
  // `.not` means that it has none of them, so one is enough to fit.
  if (isNot && missing.length < namesIn(wanted).length) return [];
  return missing.map((path) => `it lacks the capability ${show(path)}`);
}

/** No server declares a misspelt capability, so `.not` would always pass. */
function checkSpelling(path: string): void {
  if (STANDARD_CAPABILITIES.includes(path) || OPEN_ENDED.test(path)) return;
  const advice = didYouMean(path, STANDARD_CAPABILITIES);
  if (advice) throw new UsageError(`Unknown capability ${show(path)}. ${advice}`);
}

function instructionDifferences({ instructions }: McpServerSpec, received: unknown): string[] {
  if (typeof instructions !== 'boolean') {
    return textDifferences('instructions', instructions, received);
  }
  const hasSome = typeof received === 'string' && received.trim() !== '';
  if (hasSome === instructions) return [];
  return [hasSome ? `it has the instructions ${show(received)}` : 'it has no instructions'];
}
