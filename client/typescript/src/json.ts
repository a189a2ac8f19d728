import { type DescMessage, fromJsonString, isMessage, type MessageShape } from "@bufbuild/protobuf";

import { badInput, type FieldViolation, messageOf } from "./error.js";

/** Takes a message as it is, and anything else as protobuf JSON. `name` stands for the whole in an error. */
export function toMessage<Schema extends DescMessage>(schema: Schema, value: unknown, name: string): MessageShape<Schema> {
  if (isMessage(value, schema)) return value;
  try {
    return fromJsonString(schema, JSON.stringify(value ?? null, spellNumbers));
  } catch (cause) {
    const unknown = unknownFields(schema, value, "");
    throw badInput(unknown.length > 0 ? unknown : [{ field: name, description: messageOf(cause) }], cause);
  }
}

/** JSON has no Infinity and no bigint. Protobuf JSON writes both as strings. */
function spellNumbers(_key: string, value: unknown): unknown {
  return typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)) ? String(value) : value;
}

/** The decoder names only the first unknown field, and not where it is. */
function unknownFields(schema: DescMessage, value: unknown, prefix: string): FieldViolation[] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [];
  return Object.entries(value).flatMap(([key, child]: [string, unknown]) => {
    const path = prefix + key;
    const field = schema.fields.find(({ name, jsonName }) => key === name || key === jsonName);
    if (!field) return child === undefined ? [] : [{ field: path, description: `${schema.name} has no such field` }];
    const { message } = field;
    if (!message) return [];
    return Array.isArray(child)
      ? child.flatMap((item, i) => unknownFields(message, item, `${path}[${i}].`))
      : unknownFields(message, child, `${path}.`);
  });
}
