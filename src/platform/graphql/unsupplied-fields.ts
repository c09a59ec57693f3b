/** Compiles only if `Fields` is empty. Otherwise the error quotes the fields. */
export type NoFields<Fields extends never> = Fields;

/**
 * The fields, as in "Post.title", that have neither a resolver nor a property of the right type.
 * `Schema` has the generated resolver type of each field. `Given` is a union of modules' resolvers.
 */
export type UnsuppliedFields<Schema, Given> = {
  [Type in keyof Schema & string]: {
    [
      Field in Exclude<keyof Schema[Type], FieldsOf<Given, Type> | '__isTypeOf'> & string
    ]: HasProperty<Schema[Type][Field], Field> extends true ? never : `${Type}.${Field}`;
  } extends infer Names
    ? Names[keyof Names]
    : never;
}[keyof Schema & string];

type FieldsOf<Given, Type extends string> =
  Given extends Record<Type, object> ? keyof Given[Type] : never;

type HasProperty<Resolver, Field extends string> = Resolver extends (
  parent: infer Parent,
  ...rest: never
) => infer Result
  ? [Parent] extends [Record<Field, Result>]
    ? true
    : false
  : false;
