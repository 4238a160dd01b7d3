import { PNG } from 'pngjs';

/** Decodes a PNG, checking its checksums, to `{width, height, data, dpi}`. */
export function readPng(bytes) {
  const buffer = Buffer.from(bytes);
  const { width, height, data } = PNG.sync.read(buffer);
  const at = buffer.indexOf('pHYs');
  return {
    width,
    height,
    data,
    dpi: at < 0 ? null : Math.round(buffer.readUInt32BE(at + 4) * 0.0254),
  };
}

/** How many pixels have the colour `#rrggbb`, give or take a little. */
export function countColour({ data }, colour) {
  const [red, green, blue] = Buffer.from(colour.slice(1), 'hex');
  let count = 0;
  for (let i = 0; i < data.length; i += 4) {
    const distance =
      Math.abs(data[i] - red) + Math.abs(data[i + 1] - green) + Math.abs(data[i + 2] - blue);
    if (distance < 12 && data[i + 3] > 200) count++;
  }
  return count;
}
