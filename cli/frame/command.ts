import { Command } from 'commander';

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
