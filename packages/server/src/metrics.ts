import { Counter, Gauge, Histogram, Registry } from 'prom-client';

/** One server's figures, for Prometheus. They name no file and no user. */
export class Metrics {
  readonly registry = new Registry();
  readonly rooms = new Gauge(this.#about('ydocs_rooms', 'Rooms in memory'));
  readonly unsaved = new Gauge(
    this.#about('ydocs_unsaved_rooms', 'Freed rooms whose edits are not in their files'),
  );
  readonly connections = new Gauge(
    this.#about('ydocs_connections', 'Open sockets, passed on ones too'),
  );
  readonly commitTime = new Histogram({
    ...this.#about('ydocs_commit_seconds', "How long a room's edits take to become durable"),
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
  });
  readonly failedCommits = new Counter(
    this.#about('ydocs_failed_commits_total', 'Commits that have failed'),
  );
  readonly failedSaves = new Counter(
    this.#about('ydocs_failed_saves_total', 'Saves that have failed'),
  );
  readonly takeovers = new Counter(
    this.#about('ydocs_takeovers_total', 'Files taken over from a server that had gone'),
  );

  #about(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name, help, registers: [this.registry] };
  }
}
