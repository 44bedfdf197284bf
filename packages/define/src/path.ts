/** The keys and indexes that lead to a place in `T`. Steps after the eighth are not checked. */
export type Path<T> = PathTo<T, unknown>;

/** The paths in `T` that lead to a `Target`. Leave `Steps` out. */
export type PathTo<T, Target, Steps extends 0[] = []> = Steps['length'] extends 8
  ? readonly (string | number)[]
  : unknown extends T
    ? readonly (string | number)[]
    : T extends unknown
      ? | (T extends Target ? readonly [] : never)
        | (T extends readonly (infer Item)[]
            ? readonly [number, ...PathTo<Item, Target, [0, ...Steps]>]
            : T extends object
              ? { [K in keyof T]-?: readonly [K, ...PathTo<T[K], Target, [0, ...Steps]>] }[keyof T]
              : never)
      : never;

/** The paths in `T` that lead to an item of an array. */
export type ItemPath<T> = readonly [...PathTo<T, readonly unknown[]>, number];

/** What reading a path of `T` gives: `undefined` too, if the way there may be missing. */
export type ValueAt<T, P> = P extends readonly [infer K, ...infer Rest]
  ? unknown extends T
    ? unknown
    : T extends object
      ? K extends keyof T
        ? | ValueAt<T[K], Rest>
          | (string extends keyof T ? undefined : K extends number ? undefined : never)
        : undefined
      : undefined
  : T;

/** What can be written at a path of `T`. */
export type InputAt<T, P> = P extends readonly [infer K, ...infer Rest]
  ? unknown extends T
    ? unknown
    : T extends object
      ? K extends keyof T
        ? InputAt<T[K], Rest>
        : never
      : never
  : T;

/** What can be added to the array at a path of `T`. */
export type ItemAt<T, P extends readonly unknown[]> = InputAt<T, [...P, number]>;
