import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { root } from './folders';

/**
 * Writes the .d.ts of a module and of those that its public types mention. File by file, this takes
 * a fraction of the time that checking the whole program would add to every install.
 */
export async function writeDeclarations(entry: string, folder: string): Promise<void> {
  const { default: ts } = await import('typescript');
  const modules = new Set([entry]);
  for (const name of modules) {
    const source = await readFile(join(root, `${name}.ts`), 'utf8');
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(source, {
      compilerOptions: { stripInternal: true },
    });
    if (diagnostics.length > 0) {
      throw new Error(
        `${name}.ts: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, ' ')}`,
      );
    }
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      modules.add(posix.join(posix.dirname(name), fileName));
    }
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, `${name}.d.ts`), outputText);
  }
  // They describe a CommonJS bundle, and import one another without extensions.
  await writeFile(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
}
