import { z } from 'zod';

export const LEAST_DPI = 150;
export const MOST_DPI = 600;
export const LEAST_FONT_SIZE = 5;
export const MOST_FONT_SIZE = 36;

/** Sizes in centimetres and type in points. The columns are those of a two-column journal. */
export const PRESETS = {
  'one-column': { title: 'One column', width: 8.8, height: 6.6, fontSize: 8 },
  'two-columns': { title: 'Two columns', width: 18.1, height: 7.6, fontSize: 8 },
  slide: { title: 'Slide', width: 25.4, height: 14.29, fontSize: 16 },
} as const;

export type PresetName = keyof typeof PRESETS;

/** A setting that is absent or unusable takes its default: it never keeps a project shut. */
const schema = z.object({
  width: z.number().positive().catch(PRESETS['one-column'].width),
  height: z.number().positive().catch(PRESETS['one-column'].height),
  unit: z.enum(['cm', 'in']).catch('cm'),
  dpi: z.number().min(LEAST_DPI).max(MOST_DPI).catch(300),
  /** In points, at the printed size. */
  fontSize: z.number().min(LEAST_FONT_SIZE).max(MOST_FONT_SIZE).catch(8),
  background: z.enum(['white', 'dark', 'transparent']).catch('white'),
  /** Each curve gets its own dashes and markers, so that it can be told apart in greyscale. */
  lineStyles: z.boolean().catch(true),
  showTitle: z.boolean().catch(false),
  xAxis: z.enum(['iteration', 'rounds', 'numbersSent']).catch('iteration'),
  logX: z.boolean().catch(false),
  showPrediction: z.boolean().catch(true),
});

export type FigureSettings = z.infer<typeof schema>;

/** Complete settings from whatever a project holds. */
export function readFigureSettings(stored: unknown): FigureSettings {
  return schema.safeParse(stored).data ?? schema.parse({});
}

/** The same page, measured in another unit. */
export function withUnit(settings: FigureSettings, unit: FigureSettings['unit']): FigureSettings {
  if (unit === settings.unit) return settings;
  const convert = (length: number) =>
    Number(unit === 'cm' ? (length * 2.54).toFixed(2) : (length / 2.54).toFixed(3));
  return { ...settings, unit, width: convert(settings.width), height: convert(settings.height) };
}

export function withPreset(settings: FigureSettings, name: PresetName): FigureSettings {
  const { width, height, fontSize } = PRESETS[name];
  return withUnit({ ...settings, width, height, fontSize, unit: 'cm' }, settings.unit);
}
