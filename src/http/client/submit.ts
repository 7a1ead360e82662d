import { URL } from 'node:url';
import {
  callSite,
  checkBoolean,
  checkOptions,
  isArray,
  isChain,
  isPlainObject,
  isThenable,
  isUsageError,
  locate,
  settings,
  show,
  SubjectError,
  unwrapChain,
  UsageError,
} from '../../core/index.js';
import { formSetting, submissionOf, type Given } from '../../formats/forms/index.js';
import { baseHref, rootOf } from '../../formats/html-tree/index.js';
import type { Driver } from '../driver/index.js';
import {
  checkElementTarget,
  findForm,
  readHtml,
  type ElementTarget,
  type Scope,
} from '../html-subject/index.js';
import type { RequestParts } from './build-request.js';
import type { ClientState, Delivery } from './exchange.js';
import { entriesOf, isBlob, mergeHeaders, textOf, type Scalar } from './parts.js';

type FieldValue = Scalar | Blob;

/** By the fields' names. `{ user: { name } }` stands for `user[name]`. */
export interface FormFields {
  readonly [name: string]: FieldValue | readonly FieldValue[] | FormFields | undefined;
}

export interface SubmitOptions {
  /**
   * The button to press: a selector, its text, `{ role, name }` or `{ label }`. `false` presses
   * none. Default: the form's first, as the Enter key does.
   */
  button?: ElementTarget | false;
  /** Follow redirects, up to 20 of them. */
  follow?: boolean;
}

export type Submit = (
  page: unknown,
  target: ElementTarget,
  fields?: FormFields | Iterable<readonly [string, FieldValue]>,
  options?: SubmitOptions,
) => Promise<Response>;

type Send = (url: URL, options: Delivery & RequestParts) => Promise<Response>;

const OPTION_CHECKS = {
  button: (button: unknown, what: string) =>
    void (button === false || checkElementTarget(button, what)),
  follow: checkBoolean,
};

/** The client's `submit`. Its usage errors point at the line that called it. */
export function formSubmitter(client: ClientState, verb: (method: string) => Send): Submit {
  return async function submit(page, target, fields = {}, options = {}) {
    const site = callSite(submit);
    try {
      checkElementTarget(target, 'The form');
      checkOptions(options, OPTION_CHECKS);
      const given = givenFields(fields, '', new Map());
      const scope = await readPage(page);
      const { form, button } = findForm(scope, target, options.button);

      const action = formSetting(form, button, 'action');
      const url = addressOfPage(scope, action, client.driver);
      const source = { page: scope.page.pageOf(rootOf(form)), url, charset: charsetOf(scope) };
      const sent = await submissionOf(form, button, given, source);

      // Frameworks check these two against forged requests.
      const fromBrowser = { referer: url.href, origin: sent.body && url.origin };
      const headers = mergeHeaders(fromBrowser, client.headers, { 'content-type': sent.type });
      return await verb(sent.method)(destination(sent.url, url, client), {
        headers,
        body: sent.body,
        follow: options.follow,
      });
    } catch (error) {
      throw isUsageError(error) ? locate(error, site) : error;
    }
  };
}

function givenFields(fields: unknown, outer: string, into: Map<string, Given>): Map<string, Given> {
  const entries = isPlainObject(fields) ? Object.entries(fields) : entriesOf(fields, 'field');
  for (const [key, value] of entries) {
    const name = outer === '' ? key : `${outer}[${key}]`;
    if (isPlainObject(value)) {
      givenFields(value, name, into);
    } else if (value !== undefined) {
      const values = (isArray(value) ? value : [value]).map((one) =>
        typeof one === 'boolean' || isBlob(one) ? one : textOf([name, one], 'field'),
      );
      into.set(name, [...(into.get(name) ?? []), ...values]);
    }
  }
  return into;
}

async function readPage(page: unknown): Promise<Scope> {
  if (isThenable(page) && !isChain(page)) {
    throw new UsageError('The page is a promise. Await it first.');
  }
  return readHtml(await unwrapChain(page));
}

function addressOfPage(
  { page, payload }: Scope,
  action: string,
  { base, isInProcess }: Driver,
): URL {
  const known = payload?.response?.url;
  if (known) {
    const url = new URL(known, base);
    url.hash = '';
    // supertest and its like serve the app on a port that is closed by now.
    const isThisApp = isInProcess && /^(?:127\.0\.0\.1|\[::1?\]|localhost)$/.test(url.hostname);
    return isThisApp && url.port !== '' ? new URL(base + url.pathname + url.search) : url;
  }
  const isAbsolute = (url: string): boolean => /^\s*(?:\/|[a-z][a-z\d+.-]*:)/i.test(url);
  if (isAbsolute(action) || (action !== '' && isAbsolute(baseHref(page)))) {
    return new URL(`${base}/`);
  }
  throw new UsageError(
    `The form's action, ${show(action)}, depends on the page's own address, which is not known.\n` +
      'Pass the response that the page came in.',
  );
}

function charsetOf({ payload }: Scope): string | undefined {
  const content = payload?.content;
  return (
    content?.mediaType.parameters.charset ?? (content?.charsetGuess && settings().fallbackCharset)
  );
}

/** The client's headers and cookies are for the app, and a test must not post to a third party. */
function destination(action: URL, page: URL, { driver, headers }: ClientState): URL {
  const home = new URL(driver.base);
  if (action.host === headers.get('host')) {
    return new URL(home.origin + action.pathname + action.search);
  }
  // An app in this process gets every request, whatever port it believes that it has.
  const isOwnName = driver.isInProcess && [home.hostname, page.hostname].includes(action.hostname);
  if (isOwnName || action.host === home.host) return action;
  throw new SubjectError(`The form is sent to ${action.origin}, which is not the app under test.`);
}
