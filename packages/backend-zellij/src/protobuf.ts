// The two wire types of Protocol Buffers that our three messages to Zellij use.

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];
}

/** A field that holds a whole number or a boolean. */
export function numberField(field: number, value: number): Buffer {
  return Buffer.from([...varint(field * 8), ...varint(value)]);
}

/** A field that holds text, or a message made of these fields. */
export function bytesField(field: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from([...varint(field * 8 + 2), ...varint(body.length)]), body]);
}

/** The fields of a message that holds only texts and messages. */
export function readFields(message: Buffer): { field: number; body: Buffer }[] {
  let offset = 0;
  const readVarint = (): number => {
    const byte = message[offset++] ?? 0;
    return byte < 128 ? byte : byte - 128 + 128 * readVarint();
  };
  const fields = [];
  while (offset < message.length) {
    const field = Math.floor(readVarint() / 8);
    const length = readVarint();
    fields.push({ field, body: message.subarray(offset, offset + length) });
    offset += length;
  }
  return fields;
}
