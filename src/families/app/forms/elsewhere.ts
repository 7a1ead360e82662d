import { unescape } from 'node:querystring';
import { isSubjectError, show, type BlindSpot } from '../../../core/index.js';
import {
  activityOf,
  followedRedirects,
  type Hop,
  type HttpResponse,
} from '../../../http/response/index.js';
import { isAbout, parseField, startsWith, type Field } from './field.js';
import { findingsIn, type Findings, type FormOptions } from './find.js';
import { hiddenInErrors } from './hidden-errors.js';
import { sessionSource } from './sources.js';

// Signs that errors went where the matchers do not look. With no field, any error is meant.

export function hiddenElsewhere(
  response: HttpResponse,
  { all }: Findings,
  options: FormOptions,
  field?: Field,
): (BlindSpot | undefined)[] {
  const foundNone = all.length === 0;
  // The errors on the page at the end of unknown redirects are taken for those that they carried.
  const mayBeBehind = foundNone || response.followed?.hops !== undefined;
  const carriedErrors = (hop: Hop): boolean =>
    (foundNone && inRedirect(hop) !== undefined) || sessionMayHold(hop, options, field, foundNone);
  return [
    mayBeBehind ? followedRedirects(response, carriedErrors) : undefined,
    foundNone ? inRedirect(response) : undefined,
    foundNone && options.form === undefined ? inMarkup(response, field) : undefined,
  ];
}

/** The next page takes a flash message out of the session, whether or not it shows it. */
function sessionMayHold(
  hop: Hop,
  options: FormOptions,
  field: Field | undefined,
  foundNone: boolean,
): boolean {
  const activity = activityOf(hop);
  if (!activity) return foundNone;
  try {
    const findings = findingsIn([sessionSource(activity.session)], hop.status, options);
    const isWanted = findings.errors.some((error) => !field || isAbout(error, field));
    return isWanted || (foundNone && hiddenInErrors(findings, field) !== undefined);
  } catch (error) {
    if (!isSubjectError(error)) throw error;
    return foundNone && (options.form === undefined || sessionMayHold(hop, {}, field, foundNone));
  }
}

const ERROR_PARAMETER =
  /[?&]((?:err|\w*errors?(?:[_-]\w+)?|invalid|failed))=(?!(?:0|false)?(?:[&#]|$))/i;

/** An app with no session hands its errors on in the URL or in a cookie. */
function inRedirect({ status, headers }: Hop): BlindSpot | undefined {
  if (status < 300 || status >= 400) return undefined;
  const parameter = ERROR_PARAMETER.exec(headers.get('location') ?? '')?.[1];
  if (parameter !== undefined) {
    return {
      unseen: `The redirect has the parameter ${show(parameter)}, and errors are not read from a URL.`,
      remedy: 'Check it with toRedirect({ query }).',
    };
  }
  const cookie = headers
    .all('set-cookie')
    .map((line) => unescape(line.replace(/;.*/s, '')))
    .find((pair) => /^(?:[^=]*error[^=]*=.|[^=]*flash[^=]*=.*error)/is.test(pair));
  return cookie === undefined
    ? undefined
    : {
        unseen: `The redirect sets the cookie ${show(cookie.replace(/=.*/s, ''))}, and errors are not read from cookies.`,
        remedy: 'Check it with toHaveCookie.',
      };
}

const CONTROL = /<(?:input|select|textarea)\b[^<>]*>/gi;
const MARKED_INVALID = /\saria-invalid=["']?true|["'\s]is-invalid["'\s]/i;

/** A template may get its errors under any name, or from a helper. */
function inMarkup({ headers, body }: HttpResponse, field: Field = []): BlindSpot | undefined {
  if (!/html/i.test(headers.contentType ?? '')) return undefined;
  const name = (body.inHand()?.text().match(CONTROL) ?? [])
    .filter((tag) => MARKED_INVALID.test(tag))
    .map((tag) => /\sname=["']?([^"'\s>]+)/i.exec(tag)?.[1])
    .find((one) => one !== undefined && startsWith(parseField(one), field));
  return name === undefined
    ? undefined
    : {
        unseen: `The page marks the control ${show(name)} as invalid, but its template got no errors in a known place.`,
        remedy: 'Check the page with toContainElement, or its context with toHaveTemplateContext.',
      };
}
