import { isArray, show, type UsageError } from '../../../core/index.js';
import type { Send } from '../../../http/driver/index.js';
import { requestLine } from '../../../http/response/index.js';
import { describeOutcome } from '../reply/describe.js';
import { kindsOf } from '../reply/errors.js';
import { fieldAt } from '../reply/messages.js';
import { outcomeOf } from '../reply/outcome.js';
import { refusal } from '../reply/redact.js';
import type { Envelope } from '../request/envelope.js';
import { HANDSHAKE_REVISION, isStateless, STATELESS_REVISION } from '../request/revisions.js';
import { Connection, type Answer } from './connection.js';

// Declaring these costs nothing where a server asks for input in its result. Under the older
// revisions it would wait for an answer, often on a stream that is never opened.
const ANY_INPUT = { elicitation: { form: {}, url: {} }, sampling: {}, roots: {} };

export interface Handshake extends Answer {
  connection: Connection;
}

/** Tries the newer era first, as the specification advises, unless `protocol` settles it. */
export async function shakeHands(
  send: Send,
  settings: Omit<Envelope, 'protocol'>,
  protocol: string | undefined,
): Promise<Handshake> {
  let discovery: Answer | undefined;
  if (protocol === undefined || isStateless(protocol)) {
    const revision = protocol ?? STATELESS_REVISION;
    const capabilities = settings.capabilities ?? ANY_INPUT;
    const connection = new Connection(send, { ...settings, capabilities, protocol: revision });
    discovery = await connection.request({ method: 'server/discover' });

    const offered = fieldAt(discovery.exchange.reply, 'result', 'supportedVersions');
    if (isArray(offered) && offered.includes(revision)) return { ...discovery, connection };
    if (protocol !== undefined) throw cannotConnect(discovery, offered);
  }

  const connection = new Connection(send, {
    ...settings,
    protocol: protocol ?? HANDSHAKE_REVISION,
  });
  const greeting = await connection.request({ method: 'initialize' });
  const agreed = fieldAt(greeting.exchange.reply, 'result', 'protocolVersion');
  if (typeof agreed !== 'string' || (protocol !== undefined && agreed !== protocol)) {
    throw cannotConnect(discovery && isOfNewerEra(greeting) ? discovery : greeting, agreed);
  }

  connection.envelope.protocol = agreed;
  connection.envelope.session = greeting.response.headers.get('mcp-session-id');
  const confirmation = await connection.deliver({ method: 'notifications/initialized' });
  if (confirmation.response.status >= 300) throw cannotConnect(confirmation);
  return { ...greeting, connection };
}

/** Then it is the failure of `server/discover` that needs explaining. */
function isOfNewerEra({ exchange: { reply } }: Answer): boolean {
  if (!reply || !('error' in reply)) return false;
  return kindsOf(reply.error).includes('unsupportedProtocolVersion');
}

function cannotConnect({ method, exchange, response }: Answer, offered?: unknown): UsageError {
  const where = `mcpClient could not connect: ${requestLine(response)}\nIt sent ${method}.`;
  if (!exchange.reply) return refusal({ where }, exchange.fault);
  if (offered !== undefined) {
    return refusal(
      { where },
      `The server offers ${show(offered)}, not the revision that was asked for.`,
    );
  }
  const { received, details } = describeOutcome(outcomeOf(exchange), exchange);
  return refusal({ where }, `Received: ${received}`, ...details);
}
