import type * as Peer from 'html-validate';
import { requirePeer } from '../../core/index.js';
import type { Problem } from '../../formats/html-tree/index.js';

const CONFIGURATION: Peer.ConfigData = {
  root: true,
  extends: ['html-validate:standard'],
  // Strict validation reports these already.
  rules: { 'close-order': 'off', 'no-dup-attr': 'off', 'no-dup-id': 'off' },
};

let validator: Peer.HtmlValidate | undefined;

/** What html-validate finds: content that an element does not permit, missing attributes and so on. */
export function conformanceProblems(source: string): Problem[] {
  if (!validator) {
    const { HtmlValidate } = requirePeer('html-validate', '{ conformance: true }') as typeof Peer;
    validator = new HtmlValidate(CONFIGURATION);
  }
  const { results } = validator.validateStringSync(source);
  return results
    .flatMap(({ messages }) => messages)
    .map(({ message, ruleId, line, column }) => ({
      kind: 'other',
      message: `${message} (${ruleId})`,
      at: { startLine: line, startCol: column },
    }));
}
