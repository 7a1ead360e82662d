import { posix } from 'node:path';
import {
  didYouMean,
  joinSome,
  show,
  type MatcherContext,
  type Verdict,
} from '../../../core/index.js';
import { cannotAnswer, readResponse } from '../../../http/response/index.js';
import { pathCheck } from '../path-check.js';
import { aboutActivity, recorded } from '../recorded.js';

export function judgeTemplate(subject: unknown, name: string): Verdict {
  const response = readResponse(subject);
  const names = recorded(response, 'templates').map((template) => template.name);
  const pass = names.some((rendered) => isSameTemplate(rendered, name));
  return {
    pass,
    explain: () =>
      aboutActivity(response, {
        expected: show(name),
        received: joinSome([...new Set(names)].map((one) => show(one))) || 'no template',
        details: [!pass && didYouMean(name, names)],
      }),
  };
}

/** A view engine adds the extension where it is left out. */
function isSameTemplate(rendered: string, expected: string): boolean {
  const [a, b] = [fromRoot(rendered), fromRoot(expected)];
  return a === b || a === b + posix.extname(a) || b === a + posix.extname(b);
}

function fromRoot(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\.?\//, '');
}

export function judgeTemplateContext(
  { isNot, matchesValue }: MatcherContext,
  subject: unknown,
  path: string,
  value: unknown,
): Verdict {
  const check = pathCheck(path, value, matchesValue);
  const response = readResponse(subject);
  const verdicts = recorded(response, 'templates').map(({ name, context }) => ({
    name,
    ...check({ value: context, path: 'context' }),
  }));

  const deciding =
    verdicts.find(({ pass }) => pass) ?? verdicts.find(({ exists }) => exists) ?? verdicts.at(-1);
  if (!deciding) {
    if (isNot) throw cannotAnswer(response, 'No template was rendered, so there is no context.');
    const missing = {
      expected: `a template with ${show(path)} in its context`,
      received: 'no template',
    };
    return { pass: false, explain: () => aboutActivity(response, missing) };
  }
  return {
    pass: deciding.pass,
    blindSpots: (args) => verdicts.flatMap(({ blindSpots }) => blindSpots?.(args) ?? []),
    explain() {
      const explanation = deciding.explain();
      const where = `${String(explanation.where)} of the template ${show(deciding.name)}`;
      return aboutActivity(response, { ...explanation, where });
    },
  };
}
