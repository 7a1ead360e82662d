import { isObject, show, UsageError } from '../../core/index.js';
import { explainPointer, resolveAddress, whyNotInOpenApi } from '../json-schema/index.js';
import type { Source } from '../json-schema/model/index.js';
import { followPointer, joinPointer } from '../json/index.js';

export type LoadFile = (uri: string) => Source | undefined;

/** A value in a document, with its place. A member of the wrong shape reads as absent. */
export class Part {
  constructor(
    readonly value: unknown,
    readonly source: Source,
    readonly pointer: string,
    private readonly load: LoadFile,
  ) {}

  /** "api.yaml#/paths/~1users/get". */
  get place(): string {
    return `${this.source.name ?? ''}#${this.pointer}`;
  }

  raw(key: string): unknown {
    const { value } = this;
    return isObject(value) && Object.hasOwn(value, key) ? (value[key] ?? undefined) : undefined;
  }

  text(key: string): string | undefined {
    const value = this.raw(key);
    // YAML reads an unquoted 1 as a number.
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  get(key: string): Part | undefined {
    return this.raw(key) === undefined ? undefined : this.child(key);
  }

  /** The members of the object or list under a key. */
  entries(key: string): [string, Part][] {
    const holder = this.get(key);
    return holder?.resolved().members() ?? [];
  }

  members(): [string, Part][] {
    return isObject(this.value) ? Object.keys(this.value).map((key) => [key, this.child(key)]) : [];
  }

  /** What it stands for, if it is a `$ref`. */
  resolved(): Part {
    return this.chain().at(-1) as Part;
  }

  /** Itself, and each value that `$ref` leads on to. */
  chain(): Part[] {
    const parts: Part[] = [this];
    for (const part of parts) {
      if (!isObject(part.value) || !('$ref' in part.value)) break;
      const next = part.referred(part.value.$ref);
      if (parts.some(({ value }) => value === next.value)) {
        const places = [...parts, next].map(({ place }) => place);
        throw new UsageError(`The document refers to itself without end:\n  ${places.join(' → ')}`);
      }
      parts.push(next);
    }
    return parts;
  }

  private child(key: string): Part {
    return new Part(this.raw(key), this.source, joinPointer(this.pointer, key), this.load);
  }

  private referred(reference: unknown): Part {
    const refusal = (...reasons: string[]): UsageError =>
      new UsageError(
        [`The $ref ${show(reference)} at ${this.place} cannot be resolved.`, ...reasons]
          .filter(Boolean)
          .join('\n'),
      );
    const { uri: base } = this.source;
    const address = typeof reference === 'string' ? resolveAddress(reference, base) : undefined;
    if (!address) throw refusal('In YAML, a $ref that starts with # needs quotes.');

    const source = address.uri === base ? this.source : this.load(address.uri);
    if (!source) throw refusal(whyNotInOpenApi(reference as string, base));
    const { fragment } = address;
    if (!/^(?:$|\/)/.test(fragment)) throw refusal('A pointer starts with #/.');
    const { value, missing } = followPointer(source.data, fragment);
    if (missing !== undefined) {
      throw refusal(...explainPointer(source, fragment, source.name ?? 'The document'));
    }
    return new Part(value, source, fragment, this.load);
  }
}
