// The others' cursors. y-codemirror.next draws them and announces ours, in its own format, so its
// users see ours too. It is given the current text, and the others' states after a check.
import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import { isObject } from '@ydocs/base/internal';
import {
  yRemoteSelections,
  yRemoteSelectionsTheme,
  YSyncConfig,
  ySyncFacet,
} from 'y-codemirror.next';
import * as Y from 'yjs';
import { bindingOf } from './binding.js';
import type { Model } from './part.js';

/** A colour goes into a style attribute, where anything more could restyle the page. */
const COLOUR = /^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl|oklch)a?\([\d\s.,%/deg]+\))$/i;

function userOf(given: unknown): { name: string; color: string; colorLight: string } {
  const user = isObject(given) ? given : {};
  const name = typeof user.name === 'string' ? user.name : 'Anonymous';
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % 360, 0);
  const color =
    typeof user.color === 'string' && COLOUR.test(user.color) ? user.color : `hsl(${hue} 65% 36%)`;
  return { name, color, colorLight: `color-mix(in srgb, ${color} 20%, transparent)` };
}

/** A peer's position as one in the editor's text, although the peer may not know of a move yet. */
function positionIn(
  view: EditorView,
  document: Model,
  json: unknown,
): Y.RelativePosition | undefined {
  const { text } = bindingOf(view) ?? {};
  const texts = document.sharedTexts!;
  if (!text || text.length !== view.state.doc.length) return undefined;
  // Looking up a root that is not there would create it.
  if (!isObject(json) || (json.tname && !document.ydoc.share.has(json.tname as string)))
    return undefined;
  try {
    const position = Y.createRelativePositionFromJSON(json);
    if (Y.createAbsolutePositionFromRelativePosition(position, document.ydoc)?.type === text)
      return position;
    const place = texts.resolvePosition?.(position);
    const isHere = place && texts.get(place.part) === text;
    return isHere ? Y.createRelativePositionFromTypeIndex(text, place.index) : undefined;
  } catch {
    // A peer may announce anything.
    return undefined;
  }
}

function statesIn(view: EditorView, document: Model): Map<number, object> {
  const states = new Map<number, object>();
  for (const [client, { user, cursor }] of document.awareness.getStates()) {
    if (client === document.ydoc.clientID || !isObject(cursor)) continue;
    const [anchor, head] = [cursor.anchor, cursor.head].map((end) =>
      positionIn(view, document, end),
    );
    states.set(client, { user: userOf(user), cursor: { anchor, head } });
  }
  return states;
}

export function cursors(document: Model): Extension {
  const { awareness } = document;
  let current: EditorView;
  const config = new YSyncConfig(undefined, {
    doc: document.ydoc,
    on: awareness.on.bind(awareness),
    off: awareness.off.bind(awareness),
    setLocalStateField: awareness.setLocalStateField.bind(awareness),
    getLocalState: () => (config.ytext.doc ? awareness.getLocalState() : null),
    getStates: () => statesIn(current, document),
  });
  // Several editors may share one extension, so each says who it is just before its cursors are drawn.
  const introduce = ViewPlugin.define((view) => ({
    update(): void {
      current = view;
      config.ytext = bindingOf(view)?.text ?? new Y.Text();
    },
  }));
  return [ySyncFacet.of(config), introduce, yRemoteSelections, yRemoteSelectionsTheme];
}
