// JupyterLab's collaboration client, on the server that serves this page.
import {
  requestAPI,
  requestDocSession,
  requestDocumentTimeline,
  requestUndoRedo,
  WebSocketAwarenessProvider,
  WebSocketProvider,
} from '@jupyter/docprovider';
import { YFile, YNotebook, type ISharedText } from '@jupyter/ydoc';
import { NotebookModel } from '@jupyterlab/notebook';
import { ServerConnection, type User } from '@jupyterlab/services';
import { nullTranslator } from '@jupyterlab/translation';
import { Signal } from '@lumino/signaling';
import { Lab } from './lab.js';

function namesIn(awareness: YFile['awareness']): string[] {
  return Array.from(awareness.getStates().values(), ({ user }) => user?.name).sort();
}

/** One open document. A notebook is shown in a real widget. */
export class Tab {
  readonly model: YNotebook | YFile;
  readonly provider: WebSocketProvider;
  /** `ready`, or why the provider gave up. */
  readonly opened: Promise<string>;
  /** The codes with which its sockets were closed. */
  readonly closes: number[] = [];
  /** The types of the conflict messages that it has been sent. */
  readonly notices: string[] = [];
  private readonly settings: ServerConnection.ISettings;
  private readonly user: User.IManager;
  private global?: WebSocketAwarenessProvider;
  private lab?: Lab;

  constructor(
    private readonly path: string,
    token: string,
    name: string,
  ) {
    const isNotebook = path.endsWith('.ipynb');
    const model = isNotebook ? new YNotebook() : new YFile();
    this.model = model;
    const { closes, notices } = this;
    class WatchedSocket extends WebSocket {
      constructor(url: string | URL, protocols?: string | string[]) {
        super(url, protocols);
        this.addEventListener('close', ({ code }) => closes.push(code));
        this.addEventListener('message', ({ data }) => {
          const type = /"type":"([\w-]*conflict)"/.exec(new TextDecoder().decode(data));
          if (type) notices.push(type[1]);
        });
      }
    }
    const user = { ready: Promise.resolve(), identity: { name }, userChanged: new Signal({}) };
    this.user = user as unknown as User.IManager;
    this.settings = ServerConnection.makeSettings({
      baseUrl: location.origin,
      wsUrl: `ws://${location.host}`,
      token,
      appendToken: true,
      WebSocket: WatchedSocket,
    });
    this.provider = new WebSocketProvider({
      path,
      contentType: isNotebook ? 'notebook' : 'file',
      format: isNotebook ? 'json' : 'text',
      model,
      user: this.user,
      translator: nullTranslator.load('jupyterlab'),
      serverSettings: this.settings,
    });
    model.disposed.connect(() => this.provider.dispose());
    this.opened = this.provider.ready.then(async () => {
      if (model instanceof YNotebook) {
        this.lab = new Lab(new NotebookModel({ sharedModel: model }));
        await this.lab.settle();
      }
      return 'ready';
    }, String);
  }

  /** What the editors show, or the file's text. */
  texts(): string[] {
    return this.lab?.sources ?? [(this.model as ISharedText).getSource()];
  }

  /** Types at the start of a cell or of the file, over `replaced` characters. */
  type(cell: number, text: string, replaced = 0): void {
    if (this.lab) this.lab.type(cell, 0, text, replaced);
    else (this.model as ISharedText).updateSource(0, replaced, text);
  }

  move(from: number, to: number): void {
    this.lab!.widget.moveCell(from, to);
  }

  state(): Record<string, unknown> {
    return this.model.state;
  }

  users(): string[] {
    return namesIn(this.model.awareness);
  }

  /** `success`, or the provider's words for another status. */
  save(): Promise<string> {
    return this.provider.save().then(() => 'success', String);
  }

  /** Joins the room of all users, with no token but the cookie. Gives the names there. */
  everybody(): string[] {
    this.global ??= new WebSocketAwarenessProvider({
      url: `${this.settings.wsUrl}/api/collaboration/room`,
      roomID: 'JupyterLab:globalAwareness',
      awareness: new YFile().awareness,
      user: this.user,
    });
    return namesIn(this.global.awareness);
  }

  /** Continues in a new fork of the room, and gives its id. */
  async fork(): Promise<string> {
    const fork = await requestAPI<{ fork_roomid: string; sessionId: string }>(
      `api/collaboration/fork/${this.state().document_id}`,
      { method: 'PUT', body: '{}' },
      this.settings,
    );
    await this.enter(fork.fork_roomid, fork.sessionId);
    return fork.fork_roomid;
  }

  async mergeFork(id: string): Promise<void> {
    const url = `api/collaboration/fork/${id}?merge=true`;
    await requestAPI(url, { method: 'DELETE' }, this.settings);
  }

  /** Opens the timeline as its slider does, and gives a function for the slider's actions. */
  async timeline(): Promise<(action: 'undo' | 'redo' | 'restore', steps: number) => Promise<void>> {
    const { format, contentType } = this.provider;
    const response = await requestDocumentTimeline(format, contentType, this.path, this.settings);
    const { forkRoom, sessionId } = await response.json();
    await this.enter(forkRoom, sessionId);
    // The slider takes the path from its own URL, and does not decode it.
    const path = new URL(this.path, location.origin).pathname;
    const { fileId } = await requestDocSession(format, contentType, path, this.settings);
    return async (action, steps) => {
      const room = `${format}:${contentType}:${fileId}`;
      await requestUndoRedo(room, action, steps, forkRoom, this.settings);
      if (action === 'restore') await this.provider.reconnect();
    };
  }

  private async enter(room: string, sessionId: string): Promise<void> {
    await this.provider.connectToForkDoc(room, sessionId);
    await new Promise((resolve) => this.provider.wsProvider!.once('sync', resolve));
  }
}
