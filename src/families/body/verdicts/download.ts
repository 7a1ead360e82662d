import { isUtf8 } from 'node:buffer';
import { parse } from 'content-disposition';
import { describeText, matchesText, show, type Text, type Verdict } from '../../../core/index.js';
import { aboutResponse, cannotAnswer, readResponse } from '../../../http/response/index.js';

export function judgeDownload(subject: unknown, expected: Text | undefined): Verdict {
  const response = readResponse(subject);
  const [header, ...others] = new Set(response.headers.all('content-disposition'));
  if (others.length > 0) {
    throw cannotAnswer(response, 'The response has Content-Disposition headers that disagree.');
  }
  const { type, parameters } = parse(header ?? '');
  const filename = filenameIn(parameters);
  const hasName =
    expected === undefined || (filename !== undefined && matchesText(filename, expected));

  return {
    pass: type === 'attachment' && hasName,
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

/** Headers arrive as Latin-1. Like browsers, this reads a name as UTF-8 if its bytes are that. */
function filenameIn({ filename, ...others }: Record<string, string>): string | undefined {
  if (filename === undefined || 'filename*' in others) return filename;
  const bytes = Buffer.from(filename, 'latin1');
  return bytes.toString('latin1') === filename && isUtf8(bytes) ? bytes.toString() : filename;
}
