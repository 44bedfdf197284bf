import { config } from 'zod';

// Otherwise zod tries `new Function` when a schema is made, and the CSP reports a violation.
config({ jitless: true });
