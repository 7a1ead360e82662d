import { didYouMean, isArray, show } from '../../../core/index.js';
import {
  formatPath,
  isRecord,
  memberAt,
  membersOf,
  type Place,
} from '../../../formats/json/index.js';
import { describeTypes, describeWithType, hasType } from '../json-type.js';
import type { Shape } from './shape.js';

/** Worded only if it is shown. */
export type Fault = () => string;

export function findShapeFaults(root: Place, rootShape: Shape, isExact: boolean): Fault[] {
  const faults: Fault[] = [];
  const tried = new Set<Shape>();
  const emptyArrays = new Map<Shape, Place>();

  function check(place: Place, shape: Shape): void {
    const { value, path } = place;
    const { types, items, properties } = shape;
    tried.add(shape);

    if (!hasType(value, types)) {
      faults.push(
        () => `${path}: expected ${describeTypes(types)}, received ${describeWithType(value)}`,
      );
    } else if (items && isArray(value)) {
      if (value.length === 0 && !emptyArrays.has(items)) emptyArrays.set(items, place);
      for (const item of membersOf(place)) check(item, items);
    } else if (properties && isRecord(value)) {
      checkProperties(place, Object.keys(value), properties);
    }
  }

  function checkProperties(place: Place, keys: string[], properties: Map<string, Shape>): void {
    const others = keys.filter((key) => !properties.has(key));
    for (const [key, shape] of properties) {
      if (Object.hasOwn(place.value as object, key)) check(memberAt(place, key), shape);
      else faults.push(() => missingKey(place, key, others));
    }
    for (const key of isExact ? others : []) {
      faults.push(() => `${place.path}: the key ${show(key)} is not in the shape`);
    }
  }

  check(root, rootShape);
  // One empty list among many is ordinary; a shape that met no item at all has proved nothing.
  for (const [items, { path }] of emptyArrays) {
    if (tried.has(items)) continue;
    faults.push(() => `${path}: empty, so no item was checked. If it may be empty, write 'array'.`);
  }
  return faults;
}

function missingKey({ path }: Place, key: string, others: string[]): string {
  const suggestion = didYouMean(key, others);
  return `${formatPath([key], path)}: missing${suggestion ? `. ${suggestion}` : ''}`;
}
