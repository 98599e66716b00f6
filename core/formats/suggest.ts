/** Longer words are not compared: the cost grows with the square of the length. */
const MAX_WORD_LENGTH = 100;

/** The candidate that `word` is most likely a misspelling of, if any is near enough. Letter case is ignored. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > MAX_WORD_LENGTH) return undefined;
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let limit = word.length < 3 ? 0 : word.length < 6 ? 1 : word.length < 14 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > limit) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), limit);
    if (distance <= limit) {
      best = candidate;
      limit = distance - 1;
    }
  }
  return best;
}

/** A sentence to append to a message, with its leading space; empty when nothing is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const likely = closest(word, candidates);
  return likely === undefined ? '' : ` Did you mean "${likely}"?`;
}

/** Counts insertions, deletions, replacements and swaps of neighbours. It gives up once past `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    if (Math.min(...row) > limit) return Infinity;
    older = previous;
    previous = row;
  }
  return previous[b.length];
}
