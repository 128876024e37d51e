/** What `JSON.parse` would get wrong or refuse: integers of 64 bits, and the NaN that Python writes. */
const ODD_NUMBER = /[:,[]\s*-?(?:\d{16}|NaN|Infinity)/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:\d[\d.eE+-]*|Infinity)|NaN/g;

/** `JSON.parse`, except that an integer too long to be exact becomes a string, and NaN and Infinity `null`. */
export function parseJson(text: string): unknown {
  return JSON.parse(ODD_NUMBER.test(text) ? text.replace(STRING_OR_NUMBER, mendNumber) : text);
}

function mendNumber(token: string): string {
  if (/^-?[NI]/.test(token)) return 'null';
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}
