import type { Node } from 'prosemirror-model';
import { Plugin, PluginKey, type Transaction } from 'prosemirror-state';
import { Decoration, DecorationSet, type EditorView } from 'prosemirror-view';
import type { Upload } from '../../api/upload.ts';
import type { Placement } from '../body.ts';
import { marks, nodes, schema } from '../markdown/schema.ts';
import { placeholder } from '../placeholder.ts';
import { makeRoom, pictureBlock } from './commands.ts';

/** A place that is kept for a file. Its position follows the edits that are made meanwhile. */
interface Place {
  readonly id: symbol;
  readonly name: string;
  readonly position: number;
}

type Change = (places: readonly Place[]) => readonly Place[];

const key = new PluginKey<readonly Place[]>('uploads');
const changes = new WeakMap<Transaction, Change>();

/** Shows where the files that are being uploaded will go. */
export const uploadPlaces = new Plugin<readonly Place[]>({
  key,
  state: {
    init: () => [],
    apply(tr, places) {
      const moved = places.map((it) => ({ ...it, position: tr.mapping.map(it.position) }));
      return changes.get(tr)?.(moved) ?? moved;
    },
  },
  props: {
    decorations(state) {
      const widgets = (key.getState(state) ?? []).map(({ name, position }) =>
        Decoration.widget(position, () => placeholder('div', `Uploading ${name}…`), {
          key: `${name} ${position}`,
        }),
      );
      return widgets.length > 0 ? DecorationSet.create(state.doc, widgets) : null;
    },
  },
});

/** A picture, or a link to any other file. */
export function blockOfUpload({ url, fileName, mediaType }: Upload): Node {
  if (mediaType.startsWith('image/')) return pictureBlock(url);
  return nodes.paragraph.create(null, schema.text(fileName, [marks.link.create({ href: url })]));
}

/** Keeps a place at the cursor for a file. The writer can go on typing while it uploads. */
export function keepPlace(view: EditorView, name: string): Placement {
  const id = Symbol();
  const dispatch = (tr: Transaction, change: Change) => {
    changes.set(tr, change);
    view.dispatch(tr);
  };
  const start = view.state.tr;
  const position = makeRoom(start);
  dispatch(start, (places) => [...places, { id, name, position }]);

  return (upload) => {
    if (view.isDestroyed) return;
    const { tr } = view.state;
    const at =
      key.getState(view.state)?.find((it) => it.id === id)?.position ?? tr.doc.content.size;
    if (upload) tr.replaceRangeWith(at, at, blockOfUpload(upload));
    dispatch(tr, (places) => places.filter((it) => it.id !== id));
  };
}
