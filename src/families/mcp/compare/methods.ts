import { didYouMean, show, type BlindSpot } from '../../../core/index.js';
import { INPUT_METHODS } from '../reply/exchange.js';

const PREFIX = 'notifications/';
const STANDARD = [
  ...['cancelled', 'initialized', 'message', 'progress'],
  ...['prompts/list_changed', 'resources/list_changed', 'roots/list_changed', 'tools/list_changed'],
  ...['elicitation/complete', 'resources/updated', 'subscriptions/acknowledged'],
  ...['tasks', 'tasks/status'],
];
const MEANS_A_LOG = /^log(?:s|ging)?(?:\/|$)/i;
const SOUNDS_STANDARD = /^(?:(?:tool|prompt|resource)s?(?:\/|$)|list_?changed$)/i;

/** The methods that a name can stand for, as `notifications/` may be left out. */
export function spellingsOf(name: string): string[] {
  return [name, `${PREFIX}${name}`];
}

/** No server sends a misspelt notification. One with a name of its own is no slip. */
export function misspelling(name: string): BlindSpot | undefined {
  if (STANDARD.some((method) => spellingsOf(method).includes(name))) return undefined;
  if (INPUT_METHODS.includes(name)) {
    return {
      unseen: `${show(name)} is a request, not a notification.`,
      remedy: 'Use toRequireMcpInput().',
    };
  }

  const short = name.replace(/^notif\w*[/.]/i, '');
  const meant = MEANS_A_LOG.test(short) ? 'message' : STANDARD.find((method) => method === short);
  const advice =
    (meant === undefined ? didYouMean(short, STANDARD) : `Did you mean ${show(meant)}?`) ??
    (SOUNDS_STANDARD.test(short)
      ? `Those about changes are ${STANDARD.filter((method) => SOUNDS_STANDARD.test(method)).join(', ')}.`
      : undefined);
  if (advice === undefined) return undefined;
  return {
    unseen: `The protocol has no notification ${show(name)}. ${advice}`,
    remedy: 'If it is one of your own, assert on the list of notifications itself.',
  };
}
