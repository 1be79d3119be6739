// A folder goes to the server as one zip, so that it meets the same limits and guards as any other.
const NO_DATA = /\.(mp4|avi|mov|mkv|wmv|mts|jpe?g|png|bmp|tiff?|heic|pdf|docx?|pptx?)$|(^|\/)d3plot\d*$/i;
const UTF8_NAMES = 0x800, VERSION = 20, NEW_YEAR_1980 = 0x21;
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

// Films and pictures are listed by name, and not sent.
export const contentOf = ({ path, file }) => (NO_DATA.test(path) ? new Blob() : file);

async function crc32(blob) {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  let crc = -1;
  for (let n = 0; n < bytes.length; n++) crc = CRC_TABLE[(crc ^ bytes[n]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

// Pairs of a width in bytes and a number, little-endian.
function record(...fields) {
  return Uint8Array.from(fields.flatMap(([width, value]) => Array.from({ length: width }, (_, n) => value >>> (8 * n))));
}

// `entries` have a `path` and a `file`. They are stored as they are, without compression.
export async function zipOf(entries) {
  const body = [], directory = [];
  let offset = 0, directorySize = 0;
  for (const entry of entries) {
    const name = new TextEncoder().encode(entry.path), content = contentOf(entry);
    const about = [[2, VERSION], [2, UTF8_NAMES], [2, 0], [2, 0], [2, NEW_YEAR_1980], [4, await crc32(content)],
      [4, content.size], [4, content.size], [2, name.length], [2, 0]];
    const local = record([4, 0x04034b50], ...about);
    const central = record([4, 0x02014b50], [2, VERSION], ...about, [2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    body.push(local, name, content);
    directory.push(central, name);
    offset += local.length + name.length + content.size;
    directorySize += central.length + name.length;
  }
  const end = record([4, 0x06054b50], [2, 0], [2, 0], [2, entries.length], [2, entries.length],
    [4, directorySize], [4, offset], [2, 0]);
  return new Blob([...body, ...directory, end]);
}

async function filesBelow(entry) {
  if (entry.isFile) return [{ path: entry.fullPath.slice(1), file: await new Promise((...then) => entry.file(...then)) }];
  const reader = entry.createReader(), found = [];
  for (;;) {  // a folder comes in batches
    const batch = await new Promise((...then) => reader.readEntries(...then));
    if (!batch.length) return found;
    found.push(...(await Promise.all(batch.map(filesBelow))).flat());
  }
}

export const chosen = (files) => [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

// It has to be called while the drop is being handled; afterwards the browser gives nothing.
export async function dropped(transfer) {
  const tops = [...transfer.items].map((item) => item.webkitGetAsEntry?.()).filter(Boolean);
  return tops.length ? (await Promise.all(tops.map(filesBelow))).flat() : chosen(transfer.files);
}

// One folder gives the zip its name, and paths start inside it.
export function named(entries) {
  const top = entries[0].path.split("/")[0];
  if (!entries.every(({ path }) => path.startsWith(`${top}/`))) return { name: "files.zip", entries };
  return { name: `${top}.zip`, entries: entries.map(({ path, file }) => ({ path: path.slice(top.length + 1), file })) };
}
