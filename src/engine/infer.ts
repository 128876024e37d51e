import type { AnyDocument, DocumentId, SchemaDefinition } from '../schema/definition.js';

interface ValueTypes {
  text: string;
  keyword: string;
  number: number;
  date: Date | string | number;
  boolean: boolean;
}

type ValueOf<Definition> = ValueTypes[(Definition extends { type: infer Type } ? Type : Definition) & keyof ValueTypes];

type OneOrMany<Value> = Value | readonly (Value | null | undefined)[] | null;

type Head<Name> = Name extends `${infer First}.${string}` ? First : Name;

type Below<Schema, Key extends string> = {
  [Name in keyof Schema as Name extends `${Key}.${infer Rest}` ? Rest : never]: Schema[Name];
};

type Properties<Schema> = {
  -readonly [Key in Exclude<Head<keyof Schema & string>, 'id'>]?: Key extends keyof Schema
    ? OneOrMany<ValueOf<Schema[Key]>>
    : OneOrMany<Properties<Below<Schema, Key>> | (Properties<Below<Schema, Key>> & Record<string, unknown>)>;
};

/** The documents of a schema: each field may be missing, or hold one value or several; other properties are stored. */
export type DocumentOf<Schema extends SchemaDefinition> = string extends keyof Schema
  ? AnyDocument
  : { id: DocumentId; [property: string]: unknown } & Properties<Schema>;

/** The names that a search of this schema can use. */
export type FieldNameOf<Schema extends SchemaDefinition> = (keyof Schema & string) | 'id';
