type Paint = (text: string) => string;

export interface Palette {
  expected: Paint;
  received: Paint;
  dim: Paint;
  /** Absent when there is no colour, and changed words need another kind of mark. */
  mark?: Paint;
}

export interface RunnerColours {
  EXPECTED_COLOR: Paint;
  RECEIVED_COLOR: Paint;
}

const plain: Paint = (text) => text;

const NO_COLOUR: Palette = { expected: plain, received: plain, dim: plain };

/** The runner has already decided whether this terminal gets colour. */
export function paletteOf(runner: RunnerColours): Palette {
  const painted = runner.EXPECTED_COLOR('x');
  // Bun's also puts the text in quotes, so it cannot be used.
  if (painted === 'x' || painted.includes('"')) return NO_COLOUR;
  return {
    expected: runner.EXPECTED_COLOR,
    received: runner.RECEIVED_COLOR,
    dim: (text) => `\u001b[2m${text}\u001b[22m`,
    mark: (text) => `\u001b[7m${text}\u001b[27m`,
  };
}
