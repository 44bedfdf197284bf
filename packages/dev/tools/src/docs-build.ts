// Makes one site of the guides and the API. An undocumented export or a broken link fails it.
import { join } from 'node:path';
import { Application, Converter, ReflectionKind, type Context } from 'typedoc';
import { failOn } from './run.js';
import { entries, publishedPackages, root } from './workspace.js';

const out = join(root, 'docs/_site');
const modules = publishedPackages().flatMap((pkg) =>
  entries(pkg)
    .filter(({ isPublic }) => isPublic)
    .map(({ module, specifier }) => ({ file: join(pkg.dir, 'src', `${module}.ts`), specifier })),
);

const app = await Application.bootstrap({
  name: 'ydocs',
  entryPoints: modules.map(({ file }) => file),
  tsconfig: join(root, 'tsconfig.json'),
  // `pnpm types` does that.
  skipErrorChecking: true,
  readme: join(root, 'README.md'),
  projectDocuments: [join(root, 'docs/*.md'), join(root, 'CONTRIBUTING.md')],
  disableSources: true,
  excludeExternals: true,
  validation: {
    notDocumented: true,
    invalidLink: true,
    invalidPath: true,
    rewrittenLink: true,
    notExported: false,
  },
  // By default only the root package's own exports are checked, and it has none.
  packagesRequiringDocumentation: publishedPackages().map(({ manifest }) => manifest.name),
  requiredToBeDocumented: [
    'Enum',
    'Variable',
    'Function',
    'Class',
    'Interface',
    'Method',
    'Accessor',
    'TypeAlias',
  ],
  logLevel: 'Warn',
});
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, (context: Context) => {
  for (const module of context.project.getChildrenByKind(ReflectionKind.Module)) {
    const file = context
      .getSymbolFromReflection(module)
      ?.declarations?.[0].getSourceFile().fileName;
    module.name = modules.find((entry) => entry.file === file)?.specifier ?? module.name;
  }
  for (const page of context.project.documents ?? []) {
    page.name =
      /^# (.*)/.exec(page.content.map(({ text }) => text).join(''))?.[1].replaceAll('`', '') ??
      page.name;
  }
});

const project = await app.convert();
if (project) {
  app.validate(project);
  // TypeDoc's own rule for properties would take in the fields of types that zod infers.
  for (const property of project.getReflectionsByKind(ReflectionKind.Property)) {
    const isOwn = property.isDeclaration() && !property.inheritedFrom;
    if (
      isOwn &&
      property.parent?.kindOf(ReflectionKind.ClassOrInterface) &&
      !property.hasComment()
    ) {
      app.logger.warn(`${property.getFriendlyFullName()} does not have any documentation`);
    }
  }
  await app.generateDocs(project, out);
}
failOn(
  !project || app.logger.hasErrors() || app.logger.hasWarnings() ? ['The manual has faults'] : [],
);
console.log(`Wrote ${out}`);
