import { andThen, type MaybePromise } from '../../../core/index.js';
import type { DecodedBody } from '../../../formats/decoding/index.js';
import {
  contentOf,
  isMalformed,
  parametersOf,
  type Api,
  type Part,
  type Route,
} from '../../../formats/openapi/index.js';
import type { HttpRequest } from '../../../http/request/index.js';
import type { Trial } from '../trial.js';
import { checkBody, matchMedia, needsBody } from './body.js';
import { Checker } from './checker.js';
import { fieldsIn, FORM_TYPES } from './form.js';
import {
  checkHeader,
  checkNamed,
  checkPathParameter,
  checkQueryString,
  cookiesIn,
  parametersIn,
  queryOf,
} from './parameters.js';
import { checkSecurity, keyNames } from './security.js';

/** 3.x says that parameters of these names are ignored. */
const DESCRIBED_ELSEWHERE = /^(?:accept|content-type|authorization)$/i;

export function tryRequest(
  api: Api,
  { operation, values }: Route,
  request: HttpRequest,
  url: URL,
): MaybePromise<Trial> {
  const checker = new Checker(api, 'request');
  const trial = { operation, checker };
  const { headers } = request;
  const parameters = parametersOf(operation);
  const [query, cookies] = [queryOf(url), cookiesIn(headers)];

  for (const one of parametersIn('path', parameters)) {
    checkPathParameter(checker, one, values.get(one.name));
  }
  checkNamed(checker, parametersIn('query', parameters), query, keyNames(api, 'query'));
  for (const one of parametersIn('querystring', parameters)) checkQueryString(checker, one, url);
  for (const { part, name } of parametersIn('header', parameters)) {
    if (api.document.isSwagger || !DESCRIBED_ELSEWHERE.test(name)) {
      checkHeader(checker, part, name, headers);
    }
  }
  checkNamed(checker, parametersIn('cookie', parameters), cookies, keyNames(api, 'cookie'));
  checkSecurity(checker, operation, { headers, query: query.pairs, cookie: cookies.pairs });

  const definition = operation.part.resolved();
  const consumes = definition.raw('consumes') ?? api.document.root.raw('consumes');
  const documented =
    definition.get('requestBody')?.resolved() ?? parametersIn('body', parameters)[0]?.part;
  const hasFormFields = parametersIn('formData', parameters).length > 0;
  if (!documented && !hasFormFields) return trial;

  return andThen(request.readBody(), (sent) => {
    const body = sent && sent.bytes().length > 0 ? sent : undefined;
    if (documented) checkRequestBody(checker, documented, consumes, body);
    else checkFormFields(checker, definition, parameters, consumes, body);
    return trial;
  });
}

function checkRequestBody(
  checker: Checker,
  documented: Part,
  consumes: unknown,
  body?: DecodedBody,
): void {
  if (!body) {
    if (documented.raw('required') === true) {
      checker.fail('The body', documented, 'is required, but missing');
    }
    return;
  }
  const content = contentOf(documented, consumes);
  const media = content.length > 0 && matchMedia(checker, documented, content, body.contentType);
  if (media && needsBody(checker, media, body.contentType)) checkBody(checker, media, body);
}

/** In 2.0 each field of a form is a parameter. */
function checkFormFields(
  checker: Checker,
  definition: Part,
  parameters: Part[],
  consumes: unknown,
  body?: DecodedBody,
): void {
  const listed = FORM_TYPES.filter((type) =>
    [consumes].flat().some((range) => String(range).startsWith(type)),
  );
  const content = (listed.length > 0 ? listed : FORM_TYPES).map((range) => ({
    range,
    part: definition,
  }));
  if (body && !matchMedia(checker, definition, content, body.contentType)) return;
  try {
    checkNamed(
      checker,
      parametersIn('formData', parameters),
      body ? fieldsIn(body) : { pairs: [], decode: String },
    );
  } catch (error) {
    if (!isMalformed(error)) throw error;
    checker.fail('The body', definition, error.message);
  }
}
