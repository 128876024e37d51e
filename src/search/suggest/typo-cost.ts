const VOWELS = 'aeiouy';
/** Letters that can stand for the same sound. */
const SOUNDALIKES = ['csz', 'ckq', 'gj', 'mn', 'dt', 'bp', 'fv', 'st'];
const KEYBOARD_ROWS = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];

/** What each kind of slip costs, beside 1 for an edit that nothing explains. */
const COSTS = {
  doubling: 0.35,
  swap: 0.55,
  vowel: 0.65,
  soundalike: 0.75,
  neighbourKey: 0.9,
  omission: 0.7,
  vowelOmission: 0.6,
  addition: 0.95,
  vowelAddition: 0.75,
  firstLetter: 0.4,
};

function substitution(a: string, b: string): number {
  if (a === b) return 0;
  if (VOWELS.includes(a) && VOWELS.includes(b)) return COSTS.vowel;
  if (SOUNDALIKES.some((group) => group.includes(a) && group.includes(b))) return COSTS.soundalike;
  return KEYBOARD_ROWS.some((row) => row.includes(a + b) || row.includes(b + a)) ? COSTS.neighbourKey : 1.1;
}

function extra(letters: readonly string[], at: number, vowelCost: number, otherCost: number): number {
  if (letters[at] === letters[at - 1]) return COSTS.doubling;
  return VOWELS.includes(letters[at]) ? vowelCost : otherCost;
}

/** An edit distance in which the slips that people make often cost less. Letters outside a to z all count alike. */
export function typoCost(typed: string, meant: string): number {
  const [a, b] = [[...typed], [...meant]];
  const added = (i: number) => extra(a, i, COSTS.vowelAddition, COSTS.addition);
  const omitted = (j: number) => extra(b, j, COSTS.vowelOmission, COSTS.omission);
  const rows = [[0]];
  for (let j = 0; j < b.length; j++) rows[0].push(rows[0][j] + omitted(j));
  for (let i = 0; i < a.length; i++) {
    const above = rows[i];
    const row = [above[0] + added(i)];
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? rows[i - 1][j - 1] + COSTS.swap : Infinity;
      row.push(Math.min(above[j] + substitution(a[i], b[j]), above[j + 1] + added(i), row[j] + omitted(j), swapped));
    }
    rows.push(row);
  }
  return rows[a.length][b.length] + (a[0] === b[0] ? 0 : COSTS.firstLetter);
}
