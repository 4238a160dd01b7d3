import { expect, test } from 'vitest';
import { caseNamed } from '../../testing/cases';
import { loadModel } from '../run/model';
import { finish } from '../task';
import { analyze } from './analyze';

function analysis(name, solver = {}) {
  const { experiment } = caseNamed(name);
  return finish(
    analyze(finish(loadModel({ ...experiment, solver: { ...experiment.solver, ...solver } }))),
  );
}

test("the paper's steps fail Theorem 1 with κ = 70.4, and converge all the same", () => {
  const { theorem, rate, iterations, rho, tuned } = analysis('paper-exponential');
  expect(theorem.holds).toBe(false);
  expect(theorem.kappa).toBeCloseTo(70.42, 1);
  expect(theorem.c1).toBeCloseTo(-42.7, 9);
  expect(theorem.notCovered).toEqual([]);
  expect(rho).toBeCloseTo(5 / 7, 9);
  expect(tuned).toBe(false);
  expect((1 - rate) / (1 - caseNamed('paper-exponential').expected.rate)).toBeCloseTo(1, 2);
  expect(iterations).toBeGreaterThan(195);
  expect(iterations).toBeLessThan(205);
});

test('κ₁ and κ₂ are those of equation (16)', () => {
  const [alpha, gamma, mixing] = [0.09, 0.1, (1 + (5 / 7) ** 2) / 2];
  const q = (1 + (5 / 7) ** 2) / (1 - (5 / 7) ** 2);
  const { kappa1, kappa2 } = analysis('paper-exponential').theorem;
  expect(kappa1).toBeCloseTo(
    mixing +
      256 * q * (3 * alpha ** 2 + alpha / 2) +
      ((64 * alpha) / gamma) * q * (384 * alpha ** 2 + 4),
    5,
  );
  expect(kappa2).toBeCloseTo(
    mixing + 96 * q * alpha ** 2 + 2 * q * (alpha + 1) * gamma + gamma * alpha * q,
    7,
  );
});

test.each([
  ['paper-exponential', 4e-6, 2e-5],
  ['paper-ring', 4e-14, 2e-13],
])('the best certified steps on %s meet every condition, and are very slow', (name, low, high) => {
  const { alpha, beta, gamma, gap } = analysis(name).theorem.best;
  expect(gap).toBeGreaterThan(low);
  expect(gap).toBeLessThan(high);
  expect(analysis(name, { alpha, beta, gamma }).theorem.holds).toBe(true);
  expect(analysis(name, { alpha: 3 * alpha, beta, gamma }).theorem.holds).toBe(false);
});

test('steps that meet the conditions are not guaranteed for a method outside the theorem', () => {
  const { alpha, beta, gamma } = analysis('paper-exponential').theorem.best;
  for (const [more, reason] of [
    [{ algorithm: 'as-printed' }, /not as-printed/],
    [{ linkFailure: 0.1 }, /links fail/],
    [{ rowScale: [1, 2, 1, 1, 1] }, /scaled/],
  ]) {
    const { theorem } = analysis('paper-exponential', { alpha, beta, gamma, ...more });
    expect(theorem.conditions.every(({ holds }) => holds)).toBe(true);
    expect(theorem).toMatchObject({ holds: false, notCovered: [expect.stringMatching(reason)] });
  }
});

test('a problem outside the theorem is still analysed, with tuned steps', () => {
  const { theorem, tuned, rate } = analysis('generators');
  expect(theorem.notCovered.join(' ')).toMatch(/1\(i\) fails.*bounds or totals.*equalities/);
  expect(theorem).toMatchObject({ holds: false, kappa: null, best: null });
  expect(tuned).toBe(true);
  expect(rate).toBeLessThan(1);
});

test('an infeasible problem has no rate, and a warning that says why', () => {
  const problem = { defaults: { dim: 1, cost: 'sumsq(x)', lower: 1, A: [[1]], b: 0 }, agents: 3 };
  const found = finish(
    analyze(finish(loadModel({ aggrelab: 1, problem, network: { kind: 'ring' } }))),
  );
  expect(found).toMatchObject({
    rate: null,
    iterations: null,
    warnings: [expect.stringMatching(/row 0 cannot be met/)],
  });
});
