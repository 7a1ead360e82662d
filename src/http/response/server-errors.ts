import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { indent, isError, show, unlessVerbose } from '../../core/index.js';
import { activityOf, type AppActivity } from './app-activity.js';
import { dig, isStatus } from './clients/fields.js';
import type { HttpResponse } from './types.js';

const MOST_ERRORS = 2;
const MOST_MESSAGE_LINES = 10;
const MOST_FRAMES = 3;
const FRAME = /^\s+at /;
const OTHER_PEOPLES_CODE = /[\\/]node_modules[\\/]|[( ]node:|<anonymous>\)?$/;

/** What the app threw while it answered, if that was recorded. */
export function serverErrors(response: HttpResponse): string | undefined {
  return describeErrors(activityOf(response));
}

export function describeErrors(activity: AppActivity | undefined): string | undefined {
  const errors = activity?.errors.slice(0, unlessVerbose(MOST_ERRORS)) ?? [];
  const described = errors.map(
    (error, at) => `${at === 0 ? 'The server' : 'Then it'} threw:\n${indent(describe(error))}`,
  );
  return described.join('\n') || undefined;
}

function describe(thrown: unknown): string {
  if (!isError(thrown)) return show(thrown);
  const cause = isError(thrown.cause) ? [`Caused by ${headline(thrown.cause)}`] : [];
  return [headline(thrown), ...topFrames(thrown), ...cause].join('\n');
}

function headline({ name, message }: Error): string {
  const lines = `${name}: ${message}`.split('\n').filter((line) => line.trim() !== '');
  const most = unlessVerbose(MOST_MESSAGE_LINES);
  // A template engine puts its source first and the reason last.
  return (lines.length > most ? [...lines.slice(0, most - 2), '…', lines.at(-1)] : lines).join(
    '\n',
  );
}

/**
 * The app's frames down to where its framework called it. They start with "in": runners take a
 * line that starts with "at" for the test's own stack, and would draw their code frame there.
 */
function topFrames(error: Error): string[] {
  const frames = (error.stack ?? '').split('\n').filter((line) => FRAME.test(line));
  if (isRefusal(error) && !frames.some(isOwn)) return [];
  const fromOwn = frames.slice(Math.max(frames.findIndex(isOwn), 0));
  const end = fromOwn.findIndex((frame) => !isOwn(frame));
  return (end > 0 ? fromOwn.slice(0, end) : fromOwn)
    .slice(0, unlessVerbose(MOST_FRAMES))
    .map((frame) => relativeToProject(frame.replace(FRAME, '  in ')));
}

/** Where in a framework a 404 or a failed validation was raised is of no help. */
function isRefusal(error: Error): boolean {
  const status =
    dig(error, 'status') ?? dig(error, 'statusCode') ?? dig(error, 'output', 'statusCode');
  return isStatus(status) && status < 500;
}

function isOwn(frame: string): boolean {
  return !OTHER_PEOPLES_CODE.test(frame);
}

function relativeToProject(frame: string): string {
  const folder = process.cwd();
  return frame.replace(`${pathToFileURL(folder).href}/`, '').replace(folder + sep, '');
}
