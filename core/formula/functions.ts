import { binary, constant, unary, where, type Expr, type UnaryOp } from './expr';
import type { FunctionName } from './parse';

interface Definition {
  /** Whether the result is one number, rather than one for each entry. */
  reduces: boolean;
  build: (...args: Expr[]) => Expr;
}

const reducing = (build: Definition['build']): Definition => ({ reduces: true, build });
const entrywise = (build: Definition['build']): Definition => ({ reduces: false, build });
const primitive = (op: UnaryOp): Definition => entrywise((v) => unary(op, v));

export const DEFINITIONS: Record<FunctionName, Definition> = {
  sum: reducing((v) => v.sum()),
  mean: reducing((v) => v.sum().over(v.size)),
  sumsq: reducing((v) => v.squared().sum()),
  dot: reducing((u, v) => u.times(v).sum()),
  norm: reducing(norm),
  logsumexp: reducing((v) => {
    const shift = v.largest();
    return v.size === 1 ? v : unary('log', unary('exp', v.minus(shift)).sum()).plus(shift);
  }),
  exp: primitive('exp'),
  log: primitive('log'),
  sqrt: primitive('sqrt'),
  sin: primitive('sin'),
  cos: primitive('cos'),
  tanh: primitive('tanh'),
  softplus: primitive('softplus'),
  pos: entrywise((v) => v.max(0)),
  huber: entrywise((v, delta) => {
    const clipped = v.max(delta.negated()).min(delta);
    return clipped.times(v.minus(clipped.times(0.5)));
  }),
};

/** Its slope at 0 is taken as 0, where the chain rule would give 0/0. */
function norm(v: Expr): Expr {
  const square = v.squared().sum();
  const isZero = where(square, 0, 1);
  return unary('sqrt', square.plus(isZero)).minus(isZero);
}

const LARGEST_MULTIPLIED_POWER = 64;

/** Small whole powers become products, which are exact at 0 and far cheaper than `pow`. */
export function power(base: Expr, exponent: Expr): Expr {
  const p = exponent.value;
  const small = p !== undefined && Number.isInteger(p) && Math.abs(p) <= LARGEST_MULTIPLIED_POWER;
  if (exponent.size === 1 && p === 0.5) return unary('sqrt', base);
  if (!small || exponent.size > 1) return binary('pow', base, exponent);
  if (p < 0) return constant(1).over(power(base, constant(-p)));
  if (p === 0) return constant(1, base.size);
  const even = power(base, constant(Math.floor(p / 2))).squared();
  return p % 2 === 1 ? even.times(base) : even;
}
