import { editDistance, nearest } from '../../../core/index.js';

/** Extensions, and names in common use that are only by chance close to a keyword or format. */
const NO_SLIP = /^(?:x-.*|note|tsType|bytes|urn|cuid|ulid|uuid\d|[su]?int\d+)$/;

/** The known name that this one is a near miss of. */
export function slipFor(name: string, known: Iterable<string>): string | undefined {
  if (NO_SLIP.test(name)) return undefined;
  const isClose = (meant: string): boolean =>
    editDistance(name.toLowerCase(), meant.toLowerCase()) <= (name.length < 6 ? 1 : 2);
  return nearest(name, known).find(isClose);
}

/** OpenAPI invites formats of one's own, and `dateTime`, `uid` and `emails` are such. */
export function isMistyped(name: string, meant: string): boolean {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  const [written, known] = [letters(name), letters(meant)];
  return (
    written.length > 4 && written.length === known.length && editDistance(written, known) === 1
  );
}
