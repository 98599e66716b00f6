/** @throws RangeError unless `value` is a whole number from `min` to `max`. */
export function checkInteger(what: string, value: number, min = 0, max = Infinity): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    const range = `from ${String(min)}${max < Infinity ? ` to ${String(max)}` : ''}`;
    throw new RangeError(`${what} is out of range: it must be a whole number ${range}, not ${String(value)}.`);
  }
}

/** @throws RangeError unless the `count` items that begin at `start` lie within `total`. */
export function checkRange(what: string, start: number, count: number, total: number): void {
  checkInteger(`The start of ${what}`, start, 0, total);
  checkInteger(`The length of ${what}`, count, 0, total - start);
}

/** @throws TypeError unless `value` is one of `choices`. */
export function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new TypeError(`${what} must be one of ${choices.join(', ')}, not "${value}".`);
}
