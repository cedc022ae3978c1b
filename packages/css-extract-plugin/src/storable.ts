/**
 * Plain data in the form that goes into webpack's cache. webpack is slow to store a string of over
 * 100 KiB and logs a warning for it, so data with such a string is stored as the bytes of its JSON.
 */
export type Storable<Data extends object> = Data | Buffer;

const LONG_STRING = 100 * 1024;

// Several modules hold the same sheet, and should share one copy of it.
const bytesByData = new WeakMap<object, Buffer>();
const dataByBytes = new WeakMap<Buffer, object>();

function hasLongString(value: unknown): boolean {
  if (typeof value === "string") return value.length > LONG_STRING;
  return typeof value === "object" && value !== null && Object.values(value).some(hasLongString);
}

export function toStorable<Data extends object>(data: Data): Storable<Data> {
  if (!bytesByData.has(data) && hasLongString(data)) {
    const bytes = Buffer.from(JSON.stringify(data));
    bytesByData.set(data, bytes);
    dataByBytes.set(bytes, data);
  }
  return bytesByData.get(data) ?? data;
}

export function fromStorable<Data extends object>(stored: Storable<Data>): Data {
  if (!Buffer.isBuffer(stored)) return stored;
  if (!dataByBytes.has(stored)) dataByBytes.set(stored, JSON.parse(stored.toString()) as Data);
  return dataByBytes.get(stored) as Data;
}
