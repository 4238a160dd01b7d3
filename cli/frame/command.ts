import { Command, InvalidArgumentError } from 'commander';

export interface OutputFlags {
  json?: boolean;
}

/** A command with `--json` and with examples in its help. List it in `cli/main.ts`. */
export function command(name: string, summary: string, examples: string[]): Command {
  return new Command(name)
    .description(summary)
    .option('--json', 'print one JSON object and nothing else')
    .addHelpText('after', examplesHelp(examples));
}

export function examplesHelp(examples: string[]): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`;
}

/** For an option that takes a number. */
export function numberFlag(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Give a number such as 0.05 or 1e-8.');
}
