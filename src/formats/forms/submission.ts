import { URL } from 'node:url';
import { show, SubjectError } from '../../core/index.js';
import { attributeOf, baseHref, htmlName, type Element, type Page } from '../html-tree/index.js';
import { charsetFor, multipart, plainText, urlEncoded } from './encode.js';
import { controlsOf, entriesOfControl } from './entries.js';
import { fillIn, type Given } from './fill.js';

export interface FormPage {
  page: Page;
  /** Its own address, which relative actions start from. */
  url: URL;
  /** What its response, its bytes or a guess say, if anything. Else its `<meta>` counts. */
  charset?: string;
}

export interface Submission {
  method: 'GET' | 'POST';
  url: URL;
  type?: string;
  body?: Buffer;
}

/** The request that a browser makes when the form is filled in and the button is pressed. */
export async function submissionOf(
  form: Element,
  button: Element | undefined,
  fields: Map<string, Given>,
  source: FormPage,
): Promise<Submission> {
  const { page } = source;
  const method = formSetting(form, button, 'method').toLowerCase();
  if (method === 'dialog') throw new SubjectError('A form with method="dialog" sends no request.');
  const url = actionUrl(formSetting(form, button, 'action'), source);

  const accepted = (attributeOf(form, 'accept-charset') ?? '').split(/[\s,]+/);
  const charset = charsetFor([...accepted, source.charset ?? declaredCharset(page.whole)]);
  const controls = controlsOf(form, page);
  const sending = { page, button, charset: charset.name, filled: fillIn(controls, fields, page) };
  const entries = controls.flatMap((control) => entriesOfControl(control, sending));

  if (method !== 'post') {
    url.search = `?${urlEncoded(entries, charset)}`;
    return { method: 'GET', url };
  }
  const type = formSetting(form, button, 'enctype').toLowerCase();
  if (type === 'multipart/form-data') {
    return { method: 'POST', url, ...(await multipart(entries, charset)) };
  }
  if (type === 'text/plain') {
    return { method: 'POST', url, type, body: plainText(entries, charset) };
  }
  const body = Buffer.from(urlEncoded(entries, charset));
  return { method: 'POST', url, type: 'application/x-www-form-urlencoded', body };
}

/** A button's `formaction`, `formmethod` or `formenctype` overrides the form's own. */
export function formSetting(form: Element, button: Element | undefined, name: string): string {
  return (button && attributeOf(button, `form${name}`)) ?? attributeOf(form, name) ?? '';
}

function actionUrl(action: string, { page, url }: FormPage): URL {
  if (action.trim() === '') return new URL(url);
  const base = URL.canParse(baseHref(page), url.href) ? new URL(baseHref(page), url) : url;
  const target = URL.canParse(action, base.href) ? new URL(action, base) : undefined;
  if (target && /^https?:$/.test(target.protocol)) return target;
  throw new SubjectError(`The form's action, ${show(action)}, is not an http or https URL.`);
}

function declaredCharset({ elements }: Page): string {
  for (const meta of elements.filter((element) => htmlName(element) === 'meta')) {
    const isHeader = attributeOf(meta, 'http-equiv')?.toLowerCase() === 'content-type';
    const inHeader = /charset\s*=\s*["']?([\w-]+)/i.exec(attributeOf(meta, 'content') ?? '')?.[1];
    const charset = attributeOf(meta, 'charset') ?? (isHeader ? inHeader : undefined);
    if (charset) return charset;
  }
  return 'utf-8';
}
