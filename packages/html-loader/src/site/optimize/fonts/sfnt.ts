// The little that a split has to know of a font. https://learn.microsoft.com/typography/opentype/spec/otff

/** A TrueType or OpenType font's tables, by tag. */
export function tablesOf(font: Buffer): Map<string, Buffer> {
  const tables = new Map<string, Buffer>();
  for (let index = 0; index < font.readUInt16BE(4); index++) {
    const record = 12 + 16 * index;
    const start = font.readUInt32BE(record + 8);
    const tag = font.toString("latin1", record, record + 4);
    tables.set(tag, font.subarray(start, start + font.readUInt32BE(record + 12)));
  }
  return tables;
}

/** Whether a GSUB or a GPOS table has any rule. */
export function hasLookups(table: Buffer | undefined): boolean {
  const list = table?.readUInt16BE(8);
  return Boolean(list && table!.readUInt16BE(list) > 0);
}

/** The ranges of a subtable of format 4 or 12. Format 4 may map a few of them to no glyph. */
function rangesOf(subtable: Buffer): [number, number][] {
  const format = subtable.readUInt16BE(0);
  if (format === 12) {
    const at = (index: number, field: number): number =>
      subtable.readUInt32BE(16 + 12 * index + field);
    const length = Math.min(subtable.readUInt32BE(12), subtable.length);
    return Array.from({ length }, (_, index) => [at(index, 0), Math.min(at(index, 4), 0x10ffff)]);
  }
  const length = format === 4 ? subtable.readUInt16BE(6) / 2 : 0;
  const at = (index: number): number => subtable.readUInt16BE(14 + 2 * index);
  return Array.from({ length }, (_, index) => [
    at(length + 1 + index),
    Math.min(at(index), 0xfffe),
  ]);
}

/** The code points that a `cmap` table maps. */
export function codePointsOf(cmap: Buffer): Set<number> {
  const codePoints = new Set<number>();
  for (let index = 0; index < Math.min(cmap.readUInt16BE(2), 16); index++) {
    const record = 4 + 8 * index;
    const [platform, encoding] = [cmap.readUInt16BE(record), cmap.readUInt16BE(record + 2)];
    const isUnicode = platform === 0 || (platform === 3 && encoding !== 0);
    let next = 0;
    for (const [first, last] of isUnicode
      ? rangesOf(cmap.subarray(cmap.readUInt32BE(record + 4)))
      : []) {
      for (next = Math.max(next, first); next <= last; next++) codePoints.add(next);
    }
  }
  return codePoints;
}
