import { expect, it } from 'vitest';
import { checkPages } from '../src/docs/check.js';

const block = (code: string) => `\`\`\`ts\n${code}\n\`\`\`\n\n`;

it('compiles the blocks of a page in one scope, and runs a page that asks for it', () => {
  const fails =
    block('const n = 1;\ntype N = number;') + block('if (n as N) throw new Error("ran");');
  const faults = checkPages(
    new Map([
      [
        'good.md',
        `${fails}${block('const n = "again";\nn.length;')}<!-- docs: skip -->\n\n${block('???')}`,
      ],
      ['wrong.md', `# Title\n\n${block('const a = 1;')}${block('\na.length;')}`],
      ['run.md', `<!-- docs: run -->\n\n${fails}`],
    ]),
  );
  expect(faults).toEqual([
    expect.stringMatching(/^wrong\.md:9: Property 'length'/),
    expect.stringMatching(/^run\.md: fails when it is run[^]*Error: ran/),
  ]);
});
