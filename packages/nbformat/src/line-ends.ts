// An editor counts a line break as one character. With CRLF in a source, its offsets would be off by
// one for each line, so a source is read with LF alone and gets its line ends back when it is written.
import { isObject, type Members } from '@ydocs/base/internal';

const LONG_END = /(?<!\r)\r+\n/g;

const hasLongEnds = (source: unknown): source is string =>
  typeof source === 'string' && source.includes('\r\n');

const shorten = (source: string): string => source.replace(LONG_END, '\n');

/** Changes, in place, the line ends of the cells' sources to LF. */
export function shortenLineEnds({ cells }: Members): void {
  for (const cell of cells as Members[])
    if (hasLongEnds(cell.source)) cell.source = shorten(cell.source);
}

function commonestEnd(sources: string[]): string {
  const ends = sources.flatMap((source) => source.match(/\r?\n/g) ?? []);
  return 2 * ends.filter((end) => end !== '\n').length > ends.length ? '\r\n' : '\n';
}

/** A line that the old source has keeps its end, and a new one gets the commonest. */
function withEndsOf(old: string, source: string, fallback: string): string {
  const ends = new Map(
    old
      .split('\n')
      .slice(0, -1)
      .map((line) => [shorten(`${line}\n`), `${line}\n`]),
  );
  const usual = ends.size ? commonestEnd([old]) : fallback;
  return source
    .split(/(?<=\n)/)
    .map((line) => ends.get(line) ?? line.replace('\n', usual))
    .join('');
}

/** The content with the line ends that the sources have in the file, which is not shortened. */
export function restoreLineEnds(content: Members, file: Members): Members {
  const olds = (file.cells as Members[]).filter(({ source }) => typeof source === 'string');
  if (!olds.some(({ source }) => hasLongEnds(source)) || !Array.isArray(content.cells))
    return content;
  const sources = olds.map(({ source }) => source as string);
  const usual = commonestEnd(sources);
  const byId = new Map<unknown, string>(olds.map(({ id }, i) => [id ?? Symbol(), sources[i]]));
  const byText = new Map(sources.map((source) => [shorten(source), source]));
  const cells = content.cells.map((cell: unknown, i) => {
    if (!isObject(cell) || typeof cell.source !== 'string' || hasLongEnds(cell.source)) return cell;
    const { id, source } = cell;
    const old = byId.get(id) ?? (id === undefined ? sources[i] : undefined) ?? '';
    if (shorten(old) === source) return { ...cell, source: old };
    return { ...cell, source: byText.get(source) ?? withEndsOf(old, source, usual) };
  });
  return { ...content, cells };
}
