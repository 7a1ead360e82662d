/** Padding is optional, and lines may be wrapped. */
export function isBase64(text: string): boolean {
  const packed = text.replace(/[\r\n]/g, '');
  const digits = packed.length % 4 === 0 ? packed.replace(/==?$/, '') : packed;
  return digits.length % 4 !== 1 && !/[^A-Za-z\d+/]/.test(digits);
}
