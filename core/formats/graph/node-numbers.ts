const MOST_DIGITS = 7;

/** The value of an id of a few plain digits, such as `4941`; −1 for any other. */
export function smallInteger(id: string): number {
  if (id === '' || id.length > MOST_DIGITS || (id.length > 1 && id[0] === '0')) return -1;
  let value = 0;
  for (let k = 0; k < id.length; k++) {
    const digit = id.charCodeAt(k) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

/** A map from ids to nodes. Large graphs have numbers for ids, which an array finds far faster. */
export class NodeNumbers {
  private readonly byName = new Map<string, number>();
  /** Each node plus 1, so that 0 is none. */
  private byValue = new Int32Array(0);

  get(id: string): number | undefined {
    const value = smallInteger(id);
    if (value < 0) return this.byName.get(id);
    return value < this.byValue.length && this.byValue[value] > 0
      ? this.byValue[value] - 1
      : undefined;
  }

  set(id: string, node: number): void {
    const value = smallInteger(id);
    if (value < 0) return void this.byName.set(id, node);
    if (value >= this.byValue.length) {
      const larger = new Int32Array(2 * value + 64);
      larger.set(this.byValue);
      this.byValue = larger;
    }
    this.byValue[value] = node + 1;
  }
}
