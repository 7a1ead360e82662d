/** The physical side of a box for each logical one. */
export type Flow = Readonly<
  Record<'block-start' | 'block-end' | 'inline-start' | 'inline-end', string>
>;

const SIDE = /(?<=^(?:inset|(?:scroll-)?(?:margin|padding)|border)-)(?:block|inline)-(?:start|end)/;
const SIZE = /(?<=^|^min-|^max-)(block|inline)-size$/;
const AXIS = /(?<=^overflow-|^overscroll-behavior-)(?:block|inline)$/;
const CORNER = /^border-(start|end)-(start|end)-radius$/;
const LOGICAL = new RegExp([SIDE, SIZE, AXIS, CORNER].map(({ source }) => source).join('|'));

export const LEFT_TO_RIGHT = flowFor('horizontal-tb', 'ltr');

export function flowFor(writingMode: string, direction: string): Flow {
  const isVertical = /^(?:vertical|sideways|tb)/.test(writingMode);
  const across = writingMode.endsWith('-lr') ? ['left', 'right'] : ['right', 'left'];
  const [blockStart = '', blockEnd = ''] = isVertical ? across : ['top', 'bottom'];

  const line = isVertical ? ['top', 'bottom'] : ['left', 'right'];
  const isReversed = (direction === 'rtl') !== (writingMode === 'sideways-lr');
  const [inlineStart = '', inlineEnd = ''] = isReversed ? line.reverse() : line;
  return {
    'block-start': blockStart,
    'block-end': blockEnd,
    'inline-start': inlineStart,
    'inline-end': inlineEnd,
  };
}

export function isLogical(longhand: string): boolean {
  return LOGICAL.test(longhand);
}

/** `margin-left` for `margin-inline-start`, where text runs from left to right. */
export function physicalName(longhand: string, flow: Flow): string {
  const isHorizontal = flow['block-start'] === 'top';
  const sideOf = (logical: string): string => flow[logical as keyof Flow];
  return longhand
    .replace(SIDE, sideOf)
    .replace(/^inset-/, '')
    .replace(SIZE, (_, axis) => ((axis === 'inline') === isHorizontal ? 'width' : 'height'))
    .replace(AXIS, (axis) => ((axis === 'inline') === isHorizontal ? 'x' : 'y'))
    .replace(CORNER, (_, block: string, inline: string) => {
      const sides = [sideOf(`block-${block}`), sideOf(`inline-${inline}`)];
      return `border-${(isHorizontal ? sides : sides.reverse()).join('-')}-radius`;
    });
}

/** The same for all the physical longhands that one logical longhand may stand for. */
export function groupOf(longhand: string): string {
  if (longhand.startsWith('--')) return longhand;
  return longhand
    .replace(/\b(?:top|right|bottom|left)\b/g, 'side')
    .replace(/(?:width|height|-[xy])$/, '-axis');
}
