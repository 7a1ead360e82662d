// The exercise: make a recipe card with a navy heading, a picture and a list of ingredients.
import { readFileSync } from 'node:fs';
import { anyOf, grade } from 'expect-assertive';
import { expect, test } from 'vitest';

const submission = (name) => readFileSync(new URL(`submissions/${name}`, import.meta.url));

const checklist = [
  {
    message: { en: 'There is one card', nl: 'Er is één kaart' },
    check: (page) => page.toHaveElementCount('.card', 1),
    crucial: true,
  },
  {
    message: { en: 'The card has a padding of 1rem', nl: 'De kaart heeft een padding van 1rem' },
    check: (page) => page.toHaveElementStyle('.card', { padding: '1rem' }),
  },
  {
    message: { en: 'It has a heading', nl: 'Ze heeft een titel' },
    check: (page) => page.toContainElement('.card h1'),
    followUps: [
      {
        message: { en: 'The heading is navy', nl: 'De titel is marineblauw' },
        check: (page) => page.toHaveElementStyle('.card h1', { color: 'navy' }),
      },
    ],
  },
  {
    message: { en: 'It has a picture', nl: 'Ze heeft een afbeelding' },
    check: (page) => page.toContainElement('.card img'),
    followUps: [
      {
        message: { en: 'The picture has an alt text', nl: 'De afbeelding heeft een alt-tekst' },
        check: (page) => page.toContainElement('.card img', { attributes: { alt: /\S/ } }),
      },
    ],
  },
  {
    message: {
      en: 'It lists three ingredients or more',
      nl: 'Ze noemt minstens drie ingrediënten',
    },
    check: anyOf(
      (page) => page.toHaveElementCount('.card ul > li', { min: 3 }),
      (page) => page.toHaveElementCount('.card ol > li', { min: 3 }),
    ),
  },
];

test('a right submission passes', () => {
  expect(submission('card-right.html')).toPassChecklist(checklist);
});

test('a wrong submission is told, in Dutch, what to mend', async () => {
  const result = await grade(submission('card-wrong.html'), checklist, { language: 'nl-BE' });

  expect(result.passed).toBe(false);
  expect(result.items.map(({ status, message }) => `${status}: ${message}`)).toEqual([
    'passed: Er is één kaart',
    'passed: De kaart heeft een padding van 1rem',
    'passed: Ze heeft een titel',
    'failed: De titel is marineblauw',
    'failed: Ze heeft een afbeelding',
    'skipped: De afbeelding heeft een alt-tekst',
    'passed: Ze noemt minstens drie ingrediënten',
  ]);
});
