import { isArray, isNumeric } from '../../../core/index.js';
import type { ApiSchemas, Usage } from '../../json-schema/index.js';
import { schemasInPlace, type SchemaNode } from '../../json-schema/model/index.js';

type Keywords = SchemaNode['keywords'];

/** Without `type`, these say what kind of value is meant. */
const TELLING: Record<string, (keyof Keywords)[]> = {
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems'],
  object: ['properties', 'patternProperties', 'additionalProperties', 'required'],
};

/** What some schemas say of a value's shape, taking all their branches together. */
export class Outline {
  /** With "number" for integers too. Empty if any value may do. */
  readonly types: Set<string>;
  private readonly all: Keywords[];
  private readonly inner = new Map<string, Outline>();

  constructor(
    private readonly schemas: ApiSchemas,
    private readonly nodes: readonly SchemaNode[],
    private readonly usage: Usage,
  ) {
    const reached = new Set(nodes);
    for (const node of reached) {
      for (const next of schemasInPlace(node)) if (next !== node.keywords.not) reached.add(next);
    }
    this.all = [...reached].map(({ keywords }) => keywords);
    this.types = new Set(this.all.flatMap(typesOf));
  }

  get takesNull(): boolean {
    return this.types.has('null') || this.all.some(({ nullable }) => nullable);
  }

  get isBinary(): boolean {
    return this.all.some(({ format }) => format === 'binary');
  }

  /** Whether it asks more of a string than that it is one. */
  get limitsText(): boolean {
    return (
      this.all.some(({ choices, pattern, minLength, maxLength, format, not, oneOf }) =>
        [
          choices,
          pattern,
          minLength,
          maxLength,
          not,
          oneOf,
          format === 'binary' ? undefined : format,
        ].some((rule) => rule !== undefined),
      ) || this.nodes.some(({ raw }) => raw === false)
    );
  }

  propertyNames(): string[] {
    return this.all.flatMap(({ properties, required = [] }) => [
      ...(properties?.keys() ?? []),
      ...required,
    ]);
  }

  property(name: string): Outline {
    return this.within(`.${name}`, ({ properties, patternProperties, additionalProperties }) => {
      const declared = properties?.get(name);
      return declared ? [declared] : [...(patternProperties?.values() ?? []), additionalProperties];
    });
  }

  item(index: number): Outline {
    const isListed = this.all.some(({ prefixItems }) => prefixItems?.[index]);
    return this.within(isListed ? String(index) : '', ({ prefixItems, items }) => [
      prefixItems?.[index] ?? items,
    ]);
  }

  /** Of the values that a text may stand for, the first that is valid, or else the first. */
  choose(values: unknown[]): unknown {
    if (values.length < 2) return values[0];
    const isValid = (value: unknown): boolean =>
      this.nodes.some((node) => this.schemas.faultsOf(node, value, this.usage).faults.length === 0);
    return values[Math.max(values.findIndex(isValid), 0)];
  }

  private within(key: string, find: (keywords: Keywords) => (SchemaNode | undefined)[]): Outline {
    let outline = this.inner.get(key);
    if (!outline) {
      const nodes = this.all.flatMap(find).filter((node) => node !== undefined);
      this.inner.set(key, (outline = new Outline(this.schemas, nodes, this.usage)));
    }
    return outline;
  }
}

function typesOf(keywords: Keywords): string[] {
  const { type, choices } = keywords;
  if (type !== undefined) {
    return [type].flat().map((name) => (name === 'integer' ? 'number' : name));
  }
  if (choices) return choices.flat().map(typeOf);
  return Object.keys(TELLING).filter((name) =>
    TELLING[name]?.some((keyword) => keywords[keyword] !== undefined),
  );
}

function typeOf(value: unknown): string {
  if (value === null) return 'null';
  if (isArray(value)) return 'array';
  return isNumeric(value) ? 'number' : typeof value;
}
