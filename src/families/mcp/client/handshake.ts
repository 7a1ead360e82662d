import { isArray, show, type UsageError } from '../../../core/index.js';
import { requestLine } from '../../../http/response/index.js';
import { describeOutcome } from '../reply/describe.js';
import { kindsOf } from '../reply/errors.js';
import { fieldAt } from '../reply/messages.js';
import { outcomeOf } from '../reply/outcome.js';
import { refusal } from '../reply/redact.js';
import { statelessMeta, type Envelope } from '../request/envelope.js';
import { HANDSHAKE_REVISION, isStateless, STATELESS_REVISION } from '../request/revisions.js';
import { atMost, type Answer, type Transport } from '../transport/transport.js';
import { Connection } from './connection.js';

// Declaring these costs nothing where a server asks for input in its result. Under the older
// revisions, servers offer other tools and take other paths when a client can give input.
const ANY_INPUT = { elicitation: { form: {}, url: {} }, sampling: {}, roots: {} };
/** How long a channel may be silent about `server/discover` before `initialize` follows it. */
const PATIENCE = 1000;

export type Settings = Omit<Envelope, 'protocol'>;

export interface Handshake extends Answer {
  connection: Connection;
}

/** Tries the newer era first, as the specification advises, unless `protocol` settles it. */
export async function shakeHands(
  transport: Transport,
  settings: Settings,
  protocol: string | undefined,
): Promise<Handshake> {
  if (protocol !== undefined && !isStateless(protocol)) {
    return initialize(transport, settings, { protocol });
  }

  const revision = protocol ?? STATELESS_REVISION;
  const capabilities = settings.capabilities ?? ANY_INPUT;
  const connection = new Connection(transport, { ...settings, capabilities, protocol: revision });
  const probe = connection.request({ method: 'server/discover' });
  const mayBeIgnored = transport.isChannel && protocol === undefined;
  let discovery = await (mayBeIgnored ? atMost(PATIENCE, probe) : probe);

  let older: Promise<Handshake> | undefined;
  if (!discovery) {
    // The server is slow to start, or ignores what it does not know. In the first case, this
    // `_meta` keeps it from falling back to the older era for good.
    older = initialize(transport, settings, { meta: statelessMeta(connection.envelope) });
    const olderEnded = older.then(
      () => undefined,
      () => atMost(PATIENCE, probe),
    );
    discovery = await Promise.race([probe, olderEnded]);
  }

  const offered = fieldAt(discovery?.exchange.reply, 'result', 'supportedVersions');
  if (discovery && isArray(offered) && offered.includes(revision)) {
    return { ...discovery, connection };
  }
  if (discovery && protocol !== undefined) throw cannotConnect(transport, discovery, offered);
  return older ?? initialize(transport, settings, { discovery });
}

export async function initialize(
  transport: Transport,
  settings: Settings,
  { protocol, discovery, meta }: { protocol?: string; discovery?: Answer; meta?: object },
): Promise<Handshake> {
  const envelope: Envelope = { ...settings, protocol: protocol ?? HANDSHAKE_REVISION };
  // On a channel, `server/discover` may still hold the first id.
  const connection = new Connection(transport, envelope, transport.isChannel ? 1 : 0);
  const greeting = await connection.request({ method: 'initialize', meta });
  const agreed = fieldAt(greeting.exchange.reply, 'result', 'protocolVersion');
  if (typeof agreed !== 'string' || (protocol !== undefined && agreed !== protocol)) {
    throw cannotConnect(
      transport,
      discovery && isOfNewerEra(greeting) ? discovery : greeting,
      agreed,
    );
  }

  envelope.protocol = agreed;
  envelope.session = greeting.response?.headers.get('mcp-session-id');
  const confirmation = await connection.deliver({ method: 'notifications/initialized' });
  if ((confirmation.response?.status ?? 0) >= 300) throw cannotConnect(transport, confirmation);
  return { ...greeting, connection };
}

/** Then it is the failure of `server/discover` that needs explaining. */
function isOfNewerEra({ exchange: { reply } }: Answer): boolean {
  if (!reply || !('error' in reply)) return false;
  return kindsOf(reply.error).includes('unsupportedProtocolVersion');
}

function cannotConnect(
  transport: Transport,
  { exchange, response }: Answer,
  offered?: unknown,
): UsageError {
  const { method, serverLog, breach } = exchange;
  const place = response ? requestLine(response) : transport.name;
  const about = { where: `mcpClient could not connect: ${place}\nIt sent ${method}.`, serverLog };
  if (!exchange.reply) return refusal(about, exchange.fault, breach);
  if (offered !== undefined) {
    return refusal(
      about,
      `The server offers ${show(offered)}, not the revision that was asked for.`,
    );
  }
  const { received, details } = describeOutcome(outcomeOf(exchange), exchange);
  return refusal(about, `Received: ${received}`, ...details, breach);
}
