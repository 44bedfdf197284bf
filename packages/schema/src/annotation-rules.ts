import { z } from 'zod';

/** A condition, and what an object that meets it must also be. Neither may be recursive. */
export type Rule = [when: z.ZodType, then: z.ZodType];

/** One value, or a list of them. */
export type Many<T> = T | T[];

function keywords(schema: z.ZodType): object {
  return { ...z.toJSONSchema(schema, { io: 'input' }), $schema: undefined };
}

/** Adds conditional rules, as a refinement and as the keywords that say the same. */
export function ruled<T extends z.ZodType>(schema: T, ...rules: Rule[]): T {
  return schema
    .superRefine((value, context) => {
      for (const [when, then] of rules) {
        if (!when.safeParse(value).success) continue;
        for (const issue of then.safeParse(value).error?.issues ?? [])
          context.addIssue({ ...issue });
      }
    })
    .meta({ allOf: rules.map(([when, then]) => ({ if: keywords(when), then: keywords(then) })) });
}

export const present = z.unknown().refine((value): boolean => value !== undefined, 'Required');
export const absent = z.never().optional();

/** An object with these keys, and any others. */
export const having = z.looseObject;

/** A list with this member. It avoids `contains`, whose loops cannot be bounded. */
export function listWith(name: string): z.ZodArray<z.ZodUnknown> {
  return z
    .array(z.unknown())
    .refine((list) => list.includes(name), `Must include ${name}`)
    .meta({ not: { items: { not: { const: name } } } });
}

/** An object whose `type` is or includes a name. */
export function typed(name: string): z.ZodType {
  return having({ type: z.union([z.literal(name), listWith(name)]) });
}

/** A `type` that is none of some names, and includes none. */
export function typeOtherThan(...names: string[]): z.ZodType {
  const list = { type: 'array', not: { items: { not: { enum: names } } } };
  return z
    .unknown()
    .refine((type) => ![type].flat().some((name) => names.includes(name as string)))
    .meta({ not: { anyOf: [{ enum: names }, list] } })
    .optional();
}

/** A class that has exactly one type, and these keys. */
export function onlyType(name: string, shape: z.ZodRawShape = {}): Rule {
  return [typed(name), having({ ...shape, type: z.literal(name) })];
}
