import { figure } from '../measure.js';

const TITLES = { 'build s': 'Build, seconds', 'held MB': 'Memory held, MB', or: 'OR, ms', and: 'AND, ms' };
const [COLUMNS, PANEL_WIDTH, ROW_HEIGHT, LABEL_WIDTH, BAR_WIDTH] = [4, 232, 19, 76, 100];

/** A panel of bars for each column of a table, as SVG. Each has a linear scale of its own. */
export function chartOf([, ...columns], rows) {
  const panelHeight = ROW_HEIGHT * (rows.length + 2);
  const panels = columns.map((column, at) => {
    const most = Math.max(...rows.map((row) => row[at + 1] ?? 0));
    const bars = rows.map(([name, ...values], i) => {
      const y = ROW_HEIGHT * (i + 1);
      const width = values[at] ? Math.max(1, Math.round((BAR_WIDTH * values[at]) / most)) : 0;
      const bar = `<rect x="${LABEL_WIDTH}" y="${y - 10}" width="${width}" height="12" fill="${i === 0 ? '#b4530a' : '#9aa3ad'}"/>`;
      return `<text y="${y}">${name}</text>${bar}<text x="${LABEL_WIDTH + width + 4}" y="${y}">${figure(values[at])}</text>`;
    });
    const title = TITLES[column] ?? `${column[0].toUpperCase()}${column.slice(1)}, ms`;
    const place = `translate(${16 + PANEL_WIDTH * (at % COLUMNS)} ${26 + panelHeight * Math.floor(at / COLUMNS)})`;
    return `<g transform="${place}"><text font-weight="bold">${title}</text>\n${bars.join('\n')}</g>`;
  });
  const size = `${16 + PANEL_WIDTH * COLUMNS} ${8 + panelHeight * Math.ceil(columns.length / COLUMNS)}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size}" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">
<title>Build time, memory and query times on GCIDE. Shorter is better.</title>
<rect width="100%" height="100%" fill="#fff"/>
${panels.join('\n')}
</svg>
`;
}
