import { expect, it, vi } from 'vitest';
import { z } from 'zod';

vi.mock('ajv', () => {
  throw new Error('ajv was imported');
});

it('validates without importing ajv', async () => {
  const { typeOf } = await import('./project.js');
  expect(typeOf(z.object({ size: z.number() })).validate({ size: 'big' }).valid).toBe(false);
  await expect(import('@ydocs/schema')).rejects.toThrow();
});
