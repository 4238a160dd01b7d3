import { expect } from '@playwright/test';
import axe from 'axe-core';

/** No serious or critical finding in the page as it stands, or in one part of it, in either theme. */
export async function expectAccessible(page, part = 'html') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  // Only contrast depends on the theme.
  const passes = { light: {}, dark: { runOnly: ['color-contrast'] } };
  for (const [colorScheme, rules] of Object.entries(passes)) {
    await page.emulateMedia({ colorScheme });
    const findings = await page.evaluate(
      async ([part, rules]) => {
        const options = { ...rules, resultTypes: ['violations'], preload: false };
        const { violations } = await window.axe.run(part, options);
        return violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .flatMap(({ id, nodes }) =>
            nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
          );
      },
      [part, rules],
    );
    expect(findings, `${part} in the ${colorScheme} theme`).toEqual([]);
  }
}
