import { Notification } from '@jupyterlab/apputils';
import type { YNotebook } from '@ydocs/compat/jupyterlab';

type StrandedEdit = YNotebook['stranded'][number];

/** JupyterLab shows at most 140 characters of a notification. */
const MAX_QUOTE = 48;
const MAX_NAME = 32;

function shorten(text: string, length: number): string {
  const characters = [...text.replace(/\s+/g, ' ').trim()];
  return characters.length > length
    ? `${characters.slice(0, length - 1).join('')}…`
    : characters.join('');
}

function describe(
  edit: StrandedEdit,
  path: string,
): { message: string; actions: Notification.IAction[] } {
  const name = shorten(path.slice(path.lastIndexOf('/') + 1), MAX_NAME);
  return {
    message: `A deleted cell of ${name} had typing in it: “${shorten(edit.text, MAX_QUOTE)}”`,
    actions: [
      { label: 'Restore', displayType: 'accent', callback: () => edit.restore() },
      { label: 'Discard', callback: () => edit.dismiss() },
    ],
  };
}

/** Shows a notification for each stranded edit, for as long as it is stranded and its notebook is open. */
export function announceStranded(model: YNotebook, path: string): void {
  const shown = new Map<string, { edit: StrandedEdit; notice: string }>();
  const show = (edits: readonly StrandedEdit[]): void => {
    for (const [id, { notice }] of shown) {
      if (edits.some((edit) => edit.id === id)) continue;
      Notification.dismiss(notice);
      shown.delete(id);
    }
    for (const edit of edits) {
      const old = shown.get(edit.id);
      if (old?.edit === edit) continue;
      // The file may have been renamed since it was opened.
      const { message, actions } = describe(edit, String(model.getState('path') ?? path));
      const isUpdated = old && Notification.update({ id: old.notice, message, actions });
      const notice = isUpdated
        ? old.notice
        : Notification.warning(message, { autoClose: false, actions });
      shown.set(edit.id, { edit, notice });
    }
  };
  model.strandedChanged.connect(() => show(model.stranded));
  model.disposed.connect(() => show([]));
}
