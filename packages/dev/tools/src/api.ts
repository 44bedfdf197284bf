// Writes packages/X/api/ENTRY.api.md for the named packages, or all; with --check, compares.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { createPatch } from 'diff';
import { failOn } from './run.js';
import { entries, filesUnder, publishedPackages, root, type Package } from './workspace.js';

function extract({ dir }: Package, module: string, scratch: string): string {
  const entry = join(dir, 'lib', `${module}.d.ts`);
  const compilerOptions = {
    module: 'nodenext',
    target: 'esnext',
    strict: true,
    skipLibCheck: true,
  };
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(dir, 'package.json'),
    configObject: {
      projectFolder: dir,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that is reachable but has no exported name is part of the surface too.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const errors: string[] = [];
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message): void {
      message.handled = true;
      if (message.logLevel === 'error') errors.push(message.formatMessageWithLocation(root));
    },
  });
  failOn(errors);
  return readFileSync(join(scratch, 'report.api.md'), 'utf8');
}

const { values, positionals: ids } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const packages = publishedPackages().filter(({ id }) => ids.length === 0 || ids.includes(id));
failOn(ids.filter((id) => !packages.some((p) => p.id === id)).map((id) => `No package ${id}`));

const scratch = mkdtempSync(join(tmpdir(), 'ydocs-api-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
const faults: string[] = [];
for (const pkg of packages) {
  const folder = join(pkg.dir, 'api');
  const reports = new Map(filesUnder(folder).map((file) => [file, '']));
  for (const { module } of entries(pkg).filter(({ isPublic }) => isPublic)) {
    reports.set(`${module.replaceAll('/', '-')}.api.md`, extract(pkg, module, scratch));
  }
  for (const [file, report] of reports) {
    const path = join(folder, file);
    const committed = existsSync(path) ? readFileSync(path, 'utf8') : '';
    if (report === committed) continue;
    if (values.check) {
      faults.push(createPatch(relative(root, path), committed, report), `Run: pnpm api ${pkg.id}`);
    } else if (report) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(path, report);
    } else {
      rmSync(path);
    }
  }
}
failOn(faults);
