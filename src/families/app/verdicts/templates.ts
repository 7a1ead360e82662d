import { posix } from 'node:path';
import {
  didYouMean,
  joinSome,
  show,
  type BlindSpot,
  type MatcherContext,
  type Verdict,
} from '../../../core/index.js';
import {
  activityOf,
  cannotAnswer,
  readResponse,
  type HttpResponse,
  type RenderedTemplate,
} from '../../../http/response/index.js';
import { mayInclude } from '../includes.js';
import { pathCheck } from '../path-check.js';
import { aboutActivity, duringRedirect, recorded } from '../recorded.js';

export function judgeTemplate(subject: unknown, name: string): Verdict {
  const response = readResponse(subject);
  const rendered = recorded(response, 'templates');
  const names = rendered.map((template) => template.name);
  const isWanted = (template: RenderedTemplate): boolean => isSameTemplate(template.name, name);
  const pass = rendered.some(isWanted);
  return {
    pass,
    blindSpots: () => [
      duringRedirect(response, ({ templates = [] }) => templates.some(isWanted)),
      renderedAside(response, name),
      included(rendered, name),
    ],
    explain: () =>
      aboutActivity(response, {
        expected: show(name),
        received: joinSome([...new Set(names)].map((one) => show(one))) || 'no template',
        details: [!pass && didYouMean(name, names)],
      }),
  };
}

function renderedAside(response: HttpResponse, name: string): BlindSpot | undefined {
  if (!activityOf(response)?.renderedAside?.some((one) => isSameTemplate(one, name))) {
    return undefined;
  }
  return {
    unseen: `app.render was called with ${show(name)} meanwhile, and does not say for which request.`,
    remedy: 'Render it with res.render and a callback, or call record(request, { templates }).',
  };
}

function included(rendered: readonly RenderedTemplate[], name: string): BlindSpot | undefined {
  const outer = rendered.find((template) => mayInclude(template, name));
  return (
    outer && {
      unseen: `The template ${show(outer.name)} can include ${show(name)}, and what the view engine includes is not recorded.`,
      remedy: 'Look for its markup, with toContainElement or toSeeText.',
    }
  );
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

  const isWanted = ({ context }: RenderedTemplate): boolean =>
    check({ value: context, path: 'context' }).pass;
  const earlier = (): BlindSpot | undefined =>
    duringRedirect(response, ({ templates = [] }) => templates.some(isWanted));

  const deciding =
    verdicts.find(({ pass }) => pass) ?? verdicts.find(({ exists }) => exists) ?? verdicts.at(-1);
  if (!deciding) {
    if (isNot) throw cannotAnswer(response, 'No template was rendered, so there is no context.');
    const missing = {
      expected: `a template with ${show(path)} in its context`,
      received: 'no template',
    };
    return {
      pass: false,
      blindSpots: () => [earlier()],
      explain: () => aboutActivity(response, missing),
    };
  }
  return {
    pass: deciding.pass,
    blindSpots: (args) => [
      ...verdicts.flatMap(({ blindSpots }) => blindSpots?.(args) ?? []),
      !deciding.pass && earlier(),
    ],
    explain() {
      const explanation = deciding.explain();
      const where = `${String(explanation.where)} of the template ${show(deciding.name)}`;
      return aboutActivity(response, { ...explanation, where });
    },
  };
}
