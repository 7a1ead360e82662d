import {
  checkName,
  checkOptions,
  checkThat,
  isArray,
  isObject,
  mustBe,
  type Check,
} from '../../core/index.js';
import { recorderIn } from './recorder.js';
import { snapshot } from './snapshot.js';

export interface RecordedFacts {
  /** It is read when the response ends. `null` is a session that was destroyed. */
  session?: object | null;
  /** Added to those recorded before. An empty list says that templates are being recorded. */
  templates?: readonly { name: string; context?: object }[];
  error?: unknown;
}

const checkObject = checkThat('an object', isObject);

const checkTemplates: Check = (templates, what) => {
  if (!isArray(templates) || !templates.every(isObject)) {
    throw mustBe(what, 'a list of { name, context }', templates);
  }
  for (const template of templates) {
    checkOptions(template, { name: checkName, context: checkObject });
    checkName(template.name, "A template's name");
  }
};

/**
 * Tells the matchers what happened during a request, from middleware of any framework. `request`
 * is a Node or standard request, or a framework's request or context that holds one. It does
 * nothing for a request that is not from `testClient` or to an observed app.
 *
 * @example
 * app.use(async (context, next) => {
 *   await next();
 *   record(context, { session: context.session });
 * });
 */
export function record(request: object, facts: RecordedFacts): void {
  checkObject(request, 'The request');
  checkObject(facts, 'The facts');
  checkOptions(facts, {
    session: checkThat('an object or null', (session) => typeof session === 'object'),
    templates: checkTemplates,
    error: () => undefined,
  });

  const recorder = recorderIn(request);
  if (!recorder) return;
  const { session, templates, error } = facts;
  if (session !== undefined) recorder.findSession = () => session;
  if (error !== undefined) recorder.addError(error);
  if (templates) {
    const copies = templates.map(({ name, context }) =>
      snapshot({ name, context: { ...context } }),
    );
    (recorder.templates ??= []).push(...copies);
  }
}
