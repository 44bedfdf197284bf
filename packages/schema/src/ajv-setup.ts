import type { Options } from 'ajv';
import { MAX_ISSUES } from './result.js';

/** What precompiled validators and those compiled at run time have in common. */
export const ajvOptions: Options = {
  allErrors: true,
  strict: false,
  strictNumbers: true,
  validateFormats: false,
  logger: false,
};

const STRING_OR_LOOP =
  /"(?:[^"\\]|\\.)*"|for\((?:let (i\d+)=0;|const (key\d+) (?:in|of) )[^{"]*\{/g;

/** Mends two faults in the code that ajv writes. */
export function amendCode(code: string): string {
  // In a plain object, `uniqueItems` would miss a repeated "__proto__".
  return boundLoops(code).replace(/(const indices\d+ = )\{\}/g, '$1Object.create(null)');
}

/**
 * Makes each loop in ajv's output stop once it has found plenty of faults. Left alone, ajv keeps
 * them all and copies the list for each faulty item, which takes quadratic time.
 */
function boundLoops(code: string): string {
  // A `contains` loop may still succeed after any number of failures.
  if (code.includes('keyword:"contains"') || /\bconst _errs\d+ = errors;const len/.test(code))
    return code;
  let loops = 0;
  return code.replace(STRING_OR_LOOP, (match, index?: string, key?: string) => {
    if (!index && !key) return match;
    const stop = `stop${loops++}`;
    // Each fault can bring a few `if` errors with it, which are not reported.
    return `const ${stop} = errors + ${MAX_ISSUES * 8};${match}if(errors > ${stop})break;`;
  });
}
