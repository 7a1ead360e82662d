import type { ChainCallback } from '../../chain/index.js';
import {
  checkBoolean,
  checkFunction,
  checkThat,
  didYouMean,
  isArray,
  isPlainObject,
  mustBe,
  settings,
  show,
  tooDeep,
  UsageError,
} from '../../core/index.js';

/** One text, or one for each language. */
type Message = string | Readonly<Record<string, string>>;

export interface ChecklistItem<Subject = unknown> {
  /** What the item asks for: one text, or one for each language. */
  message: Message;
  /** Asserts on a chain for the subject, or returns `true` or `false`. */
  check: ChainCallback<Subject>;
  /** When it fails, all later items are skipped. */
  crucial?: boolean;
  /** Items that are checked only when this one passes. */
  followUps?: readonly ChecklistItem<Subject>[];
}

export interface ChecklistOptions {
  /** Such as `'nl-BE'`. A message without it falls back to `nl`, then `en`, then its first text. */
  language?: string;
}

export interface GradeOptions extends ChecklistOptions {
  /** What the grade says when every item passed: one text, or one for each language. */
  success?: Message;
}

/** An item in the flat list, where its follow-ups come right after it. */
export interface Step {
  message: string;
  check: ChainCallback;
  crucial: boolean;
  /** 0 for an item of the list itself, 1 for its follow-ups, and so on. */
  depth: number;
}

const DEFAULT_LANGUAGE = 'en';
const KEYS = ['message', 'check', 'crucial', 'followUps'];

export const checkMessage = checkThat('a text, or texts by language', (message) => {
  const texts = isPlainObject(message) ? Object.values(message) : [message];
  return texts.length > 0 && texts.every((text) => typeof text === 'string' && text.trim() !== '');
});

/** Checks the whole list first, so that a mistake does not wait for the subject that reaches it. */
export function readItems(items: unknown, language: string | undefined): Step[] {
  if (!isArray(items) || items.length === 0) {
    throw mustBe('The checklist', 'an array of at least one item', items);
  }

  const steps: Step[] = [];
  function add(item: unknown, depth: number): void {
    if (depth > settings().maxDepth) throw tooDeep('The checklist');
    checkItem(item, steps.length + 1);
    const { check, crucial = false, followUps = [] } = item;
    const message = translate(item.message, language);
    steps.push({ message, check, crucial, depth });
    for (const followUp of followUps) add(followUp, depth + 1);
  }
  for (const item of items) add(item, 0);
  return steps;
}

function checkItem(item: unknown, number: number): asserts item is ChecklistItem {
  if (!isPlainObject(item)) throw mustBe(`Item ${number}`, '{ message, check }', item);
  const unknownKey = Object.keys(item).find((key) => !KEYS.includes(key));
  if (unknownKey !== undefined) {
    const advice = didYouMean(unknownKey, KEYS) ?? `The keys are: ${KEYS.join(', ')}.`;
    throw new UsageError(`Item ${number} has the unknown key ${show(unknownKey)}. ${advice}`);
  }

  const { message, check, crucial = false, followUps = [] } = item;
  checkMessage(message, `The message of item ${number}`);
  checkFunction(check, `The check of item ${number}`);
  checkBoolean(crucial, `The key "crucial" of item ${number}`);
  if (!isArray(followUps)) throw mustBe(`The follow-ups of item ${number}`, 'an array', followUps);
}

export function translate(message: Message, language = DEFAULT_LANGUAGE): string {
  if (typeof message === 'string') return message;
  const texts = new Map(Object.entries(message).map(([tag, text]) => [normalTag(tag), text]));
  const wanted = [...widerTags(normalTag(language)), DEFAULT_LANGUAGE].map((tag) => texts.get(tag));
  return [...wanted, ...texts.values()].find((text) => text !== undefined) as string;
}

function normalTag(tag: string): string {
  return tag.toLowerCase().replaceAll('_', '-');
}

/** `zh-hant-tw`, `zh-hant`, `zh`. */
function widerTags(tag: string): string[] {
  const parts = tag.split('-');
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
}
