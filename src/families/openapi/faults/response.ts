import { andThen, formatBytes, joinAlternatives, type MaybePromise } from '../../../core/index.js';
import {
  contentOf,
  findResponse,
  responsesOf,
  type Api,
  type Operation,
  type Part,
} from '../../../formats/openapi/index.js';
import type { HttpResponse } from '../../../http/response/index.js';
import type { Trial } from '../trial.js';
import { checkBody, matchMedia, needsBody } from './body.js';
import { Checker } from './checker.js';
import { checkHeader } from './parameters.js';

export interface ResponseTrial extends Trial {
  /** The key of `responses` that describes the status. */
  key?: string;
  /** The body has a type that the document does not know. */
  hasOtherType?: boolean;
}

const WITHOUT_BODY = [204, 205, 304];

/** `isOpen` leaves the body unread. */
export function tryResponse(
  api: Api,
  operation: Operation,
  response: HttpResponse,
  isOpen: boolean,
): MaybePromise<ResponseTrial> {
  const checker = new Checker(api, 'response');
  const { status, headers, body } = response;
  const definition = operation.part.resolved();
  const responses = responsesOf(operation);
  const key = findResponse(responses, status);
  const trial = { operation, checker, key };
  if (key === undefined) {
    const problem =
      responses.size > 0
        ? `must be ${joinAlternatives([...responses.keys()])}`
        : 'cannot fit, as no response is documented';
    checker.fail(
      'The status',
      definition.get('responses') ?? definition,
      `${problem}, received ${status}`,
    );
    return trial;
  }

  const documented = (responses.get(key) as Part).resolved();
  for (const [name, header] of documented.entries('headers')) {
    if (name.toLowerCase() !== 'content-type') {
      checkHeader(checker, header.resolved(), name, headers);
    }
  }
  if (status < 200 || WITHOUT_BODY.includes(status)) return trial;

  const content = contentOf(
    documented,
    definition.raw('produces') ?? api.document.root.raw('produces'),
  );
  const contentType = headers.contentType;
  const isHead = operation.method === 'HEAD';
  if (content.length === 0) {
    // In 3.x this is also how generators write a body that they know nothing about.
    if (!api.document.isSwagger || isHead || isOpen) return trial;
    return andThen(body.read(), (sent) => {
      const { length } = sent.bytes();
      if (length > 0) {
        checker.fail(
          'The body',
          documented,
          `must be empty, as the response has no schema, but has ${formatBytes(length)}`,
        );
      }
      return trial;
    });
  }
  if (isHead && contentType === undefined) return trial;

  const media = matchMedia(checker, documented, content, contentType);
  if (!media) return { ...trial, hasOtherType: true };
  if (isHead || isOpen || !needsBody(checker, media, contentType)) return trial;
  return andThen(body.read(), (sent) => {
    checkBody(checker, media, sent);
    return trial;
  });
}
