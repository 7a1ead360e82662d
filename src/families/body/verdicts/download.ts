import { parse } from 'content-disposition';
import {
  describeText,
  matchesText,
  show,
  type BlindSpot,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  aboutResponse,
  cannotAnswer,
  headerAsUtf8,
  readResponse,
} from '../../../http/response/index.js';

/** Where fetch has joined two of them. */
const JOINT = /, (?=(?:attachment|inline)\s*(?:[;,]|$))/i;

const UNKNOWN_TYPE: BlindSpot = {
  unseen: 'Browsers may download a response whose disposition they do not know.',
  remedy: 'Send "attachment" or "inline" before the parameters.',
};

export function judgeDownload(subject: unknown, expected: Text | undefined): Verdict {
  const response = readResponse(subject);
  const sent = response.headers.all('content-disposition').flatMap((value) => value.split(JOINT));
  const [header, ...others] = new Set(sent);
  if (others.length > 0) {
    throw cannotAnswer(response, 'The response has Content-Disposition headers that disagree.');
  }
  const { type, parameters } = parse(header ?? '');
  const filename = filenameIn(parameters);
  const hasName =
    expected === undefined || (filename !== undefined && matchesText(filename, expected));

  return {
    pass: type === 'attachment' && hasName,
    blindSpots: () => [!/^(?:attachment|inline|)$/.test(type) && UNKNOWN_TYPE],
    explain() {
      const name = filename === undefined ? 'with no name' : `named ${show(filename)}`;
      const kind = type === 'attachment' ? 'a download' : `${show(type)} content`;
      return aboutResponse(response, {
        expected:
          expected === undefined ? 'a download' : `a download named ${describeText(expected)}`,
        received: header === undefined ? 'no Content-Disposition header' : `${kind} ${name}`,
        details: [header !== undefined && `Content-Disposition: ${header}`],
      });
    },
  };
}

function filenameIn({ filename, ...others }: Record<string, string>): string | undefined {
  return filename === undefined || 'filename*' in others ? filename : headerAsUtf8(filename);
}
