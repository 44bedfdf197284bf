import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile } from './compile.js';
import { execute } from './execute.js';
import { parsePage } from './page.js';
import { createProject } from './project.js';

/**
 * Follows each page, given by name, as a reader would: in a project of its own that has only the
 * packages and files that the page names, its code is compiled and then run. Gives the faults.
 */
export async function checkPages(pages: Map<string, string>): Promise<string[]> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'ydocs-docs-')));
  try {
    const projects = [...pages].map(([name, text], index) =>
      createProject(parsePage(name, text), join(scratch, `page${index}`)),
    );
    compile(projects.filter(({ page }) => page.code));
    for (const project of projects) {
      if (project.faults.length === 0) await execute(project);
    }
    return projects.flatMap(({ faults }) => faults);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
