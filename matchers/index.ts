import { matchers as app, type AppMatchers } from './app/index.js';
import { matchers as arch, type ArchMatchers } from './arch/index.js';
import { matchers as body, type BodyMatchers } from './body/index.js';
import { matchers as checklist, type ChecklistMatchers } from './checklist/index.js';
import { matchers as cookies, type CookieMatchers } from './cookies.js';
import { matchers as database, type DatabaseMatchers } from './database/index.js';
import { matchers as headers, type HeaderMatchers } from './headers.js';
import { matchers as html, type HtmlMatchers } from './html/index.js';
import { matchers as json, type JsonMatchers } from './json/index.js';
import { matchers as mcp, type McpMatchers } from './mcp/index.js';
import { matchers as openapi, type OpenApiMatchers } from './openapi/index.js';
import { matchers as program, type ProgramMatchers } from './program/index.js';
import { matchers as schema, type SchemaMatchers } from './schema/index.js';
import { matchers as status, type StatusMatchers } from './status/index.js';

/**
 * The signature of every matcher. `R` is what one returns when it may or may not have to wait, and
 * `Waiting` what one returns when it always does.
 */
export interface AssertiveMatchers<R = unknown, Waiting = Promise<void>>
  extends
    StatusMatchers<R>,
    HeaderMatchers<R>,
    CookieMatchers<R>,
    BodyMatchers<R>,
    JsonMatchers<R>,
    SchemaMatchers<R>,
    OpenApiMatchers<R>,
    HtmlMatchers<R>,
    McpMatchers<R>,
    ArchMatchers<R>,
    AppMatchers<R>,
    DatabaseMatchers<Waiting>,
    ProgramMatchers<R>,
    ChecklistMatchers<R> {}

export const matchers = {
  ...status,
  ...headers,
  ...cookies,
  ...body,
  ...json,
  ...schema,
  ...openapi,
  ...html,
  ...mcp,
  ...arch,
  ...app,
  ...database,
  ...program,
  ...checklist,
};
