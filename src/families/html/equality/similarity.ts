import type { Shape } from './shape.js';

const MOST_FEATURES = 100;
const LONGEST_TEXT = 1000;

const known = new WeakMap<Shape, ReadonlySet<string>>();

/** Above 1 for nodes of the same name, and the higher the more words and attributes they share. */
export function similarity(a: Shape, b: Shape): number {
  const [ours, theirs] = [featuresOf(a), featuresOf(b)];
  let shared = 0;
  for (const feature of ours) if (theirs.has(feature)) shared++;

  const id = a.attributes.get('id');
  const sameId = id !== undefined && id === b.attributes.get('id');
  // What the other has besides counts for little, as a partial pattern leaves most of it out.
  const overlap = shared / (ours.size + (theirs.size - shared) / 10);
  return Number(a.name === b.name) + Number(sameId) + overlap;
}

/** The index of the first of the highest scores. */
export function indexOfBest(scores: readonly number[]): number {
  return scores.reduce((best, score, index) => (score > (scores[best] ?? 0) ? index : best), 0);
}

function featuresOf(shape: Shape): ReadonlySet<string> {
  const features = known.get(shape) ?? collect(shape, new Set());
  known.set(shape, features);
  return features;
}

function collect(shape: Shape, features: Set<string>): Set<string> {
  const addWords = (label: string, text: string): void => {
    for (const word of text.slice(0, LONGEST_TEXT).split(' ')) features.add(`${label}=${word}`);
  };
  addWords(shape.name, shape.text);
  for (const [name, value] of shape.attributes) addWords(name, value);
  for (const child of shape.children.slice(0, MOST_FEATURES)) {
    if (features.size < MOST_FEATURES) collect(child, features);
  }
  return features;
}
