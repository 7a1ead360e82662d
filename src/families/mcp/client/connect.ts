import {
  isObject,
  isPlainObject,
  isSubjectError,
  isThenable,
  isUsageError,
  mustBe,
  show,
  SubjectError,
  UsageError,
} from '../../../core/index.js';
import type { Launch } from '../../../formats/process/index.js';
import { APP_ORIGIN, connectTo } from '../../../http/driver/index.js';
import { kindOf, type App, type AppKind } from '../../../http/recording/index.js';
import type { Envelope } from '../request/envelope.js';
import { HANDSHAKE_REVISION, isStateless } from '../request/revisions.js';
import { Channel, type Peer } from '../transport/channel.js';
import { overHttpSse } from '../transport/http-sse.js';
import { HttpTransport } from '../transport/http.js';
import { asServerObject, inMemory, type ServerObject } from '../transport/memory.js';
import { overStdio } from '../transport/stdio.js';
import { readCommand, type McpCommand } from './command.js';
import { initialize, shakeHands, type Handshake, type Settings } from './handshake.js';

export interface ConnectOptions extends Pick<Envelope, 'capabilities' | 'token' | 'headers'> {
  path?: string;
  protocol?: string;
}

const WANTED =
  'an MCP server, a function that makes one, { command, args }, or an app, handler or URL that serves one';
const HTTP_OPTIONS = ['path', 'token', 'headers'] as const;
/** No handler has a default for its request, so such a function wants other things. */
const FIRST_HAS_DEFAULT = /^[^(]*\(\s*[^.)\s]/;

export function connect(target: App | McpCommand, options: ConnectOptions): Promise<Handshake> {
  const server = asServerObject(target);
  if (server) return connectInMemory(server, options);
  const isCommand = isPlainObject(target) && 'command' in target;
  return isCommand
    ? connectOverStdio(readCommand(target), options)
    : connectOverHttp(target, options);
}

async function connectInMemory(server: ServerObject, options: ConnectOptions): Promise<Handshake> {
  const { protocol } = options;
  const settings = withoutHttp(options);
  try {
    return await onChannel(inMemory(server), (channel) => shakeHands(channel, settings, protocol));
  } catch (error) {
    if (!isSubjectError(error) || protocol === undefined || !isStateless(protocol)) throw error;
    const advice = `SDK 2.x speaks ${protocol} through its entry points: pass createMcpHandler(makeServer).`;
    throw new SubjectError(`${error.message}\n\n${advice}`);
  }
}

async function connectOverStdio(launch: Launch, options: ConnectOptions): Promise<Handshake> {
  const { protocol } = options;
  const settings = withoutHttp(options);
  const first = overStdio(launch);
  try {
    return await onChannel(first, (channel) => shakeHands(channel, settings, protocol));
  } catch (error) {
    // Some servers exit at a first message that is not `initialize`.
    if (protocol !== undefined || !first.hasQuit()) throw error;
    return onChannel(overStdio(launch), (channel) => initialize(channel, settings, {}));
  }
}

function withoutHttp(options: ConnectOptions): Settings {
  const idle = HTTP_OPTIONS.find((option) => options[option] !== undefined);
  if (idle) {
    throw new UsageError(`The option ${show(idle)} needs a server that is reached by HTTP.`);
  }
  return { url: '', capabilities: options.capabilities };
}

async function onChannel(
  peer: Peer,
  greet: (channel: Channel) => Promise<Handshake>,
): Promise<Handshake> {
  const channel = new Channel(peer);
  try {
    await peer.start(channel);
    return await greet(channel);
  } catch (error) {
    peer.kill();
    await channel.close();
    throw error;
  }
}

async function connectOverHttp(app: App, options: ConnectOptions): Promise<Handshake> {
  const { path, protocol, ...rest } = options;
  const kind = kindOfApp(app);
  // Only what a function returns tells whether it is a handler, or makes a server.
  let made: ServerObject | undefined;
  const handler = async (request: Request): Promise<unknown> => {
    const callable = app as (request?: Request) => unknown;
    const takesOptions = callable.length === 0 && FIRST_HAS_DEFAULT.test(String(callable));
    const result = await (takesOptions ? callable() : callable(request));
    made ??= asServerObject(result);
    return result;
  };

  const [host, url] = locate(kind === 'handler' ? handler : app, path);
  const [send, settings] = [connectTo(host), { ...rest, url }];
  const transport = new HttpTransport(send, kind !== 'url');
  try {
    return await shakeHands(transport, settings, protocol);
  } catch (error) {
    // The driver has refused the server, as it is no Response.
    if (made) return connectInMemory(made, options);
    if (!mayBeHttpSse(transport.lastStatus, url)) throw error;
    const peer = overHttpSse(send, { ...settings, protocol: protocol ?? HANDSHAKE_REVISION });
    return onChannel(peer, (channel) => initialize(channel, settings, { protocol })).catch(
      (later: unknown) => Promise.reject((peer.hasEndpoint() ? later : error) as Error),
    );
  }
}

/** Its endpoint takes no POST. A 404 far more often means a wrong path, so that takes a hint. */
function mayBeHttpSse(status: number | undefined, url: string): boolean {
  return (
    status === 405 || ((status === 400 || status === 404) && /sse/i.test(new URL(url).pathname))
  );
}

function kindOfApp(app: unknown): AppKind {
  try {
    return kindOf(app);
  } catch (error) {
    if (!isUsageError(error)) throw error;
    const shown = isPlainObject(app)
      ? { ...app, ...('env' in app && { env: '…' }), ...('headers' in app && { headers: '…' }) }
      : app;
    throw mustBe('The server', WANTED, shown, isThenable(app) ? 'Await it first.' : undefined);
  }
}

/** Splits a URL into the server and the endpoint, whose query and final slash must be kept. */
function locate(app: App, path: string | undefined): [host: App, url: string] {
  const href = isObject(app) ? app.href : app;
  if (typeof href !== 'string' || !/^https?:/.test(href) || !URL.canParse(href)) {
    return [app, APP_ORIGIN + (path ?? '/mcp')];
  }
  const { pathname, search } = new URL(href);
  const own = pathname === '/' ? '/mcp' : pathname;
  const endpoint = path === undefined ? own : pathname.replace(/\/$/, '') + path;
  return [new URL('/', href), APP_ORIGIN + endpoint + search];
}
