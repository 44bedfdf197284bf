import { YAnnotations } from '@ydocs/annotations';
import type { YNotebook } from '@ydocs/notebook';

/** Comments on what was typed during the move, then suggests a change to it and accepts that. */
export function review(notebook: YNotebook, source: string): YAnnotations {
  const notes = new YAnnotations(notebook, { source });
  const phrase = 'typed during the move';
  const cell = notebook.cells.find((cell) => cell.source.endsWith(phrase))!;
  const part = cell.id;
  const end = cell.source.length;
  const creator = 'Reviewer';

  const target = { part, start: end - phrase.length, end };
  const comment = notes.add({ target, body: 'This survived the move.', creator });
  console.log(`A reviewer comments on "${comment.quote}".`);
  const suggestion = notes.suggest({
    target: { part, start: end - 'during the move'.length, end: end - ' move'.length },
    replacement: 'during a',
    creator,
  });
  console.log(`The reviewer suggests "during a" for "${suggestion.quote}".`);
  suggestion.accept();
  console.log(`It is ${suggestion.status}, and the comment is now on "${comment.quote}".`);
  return notes;
}
