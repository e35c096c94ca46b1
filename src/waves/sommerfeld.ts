/** Sommerfeld's diffraction of a linear wave by a thin rigid half plane, and a gap made of two of them. */

type Complex = [number, number];

const TABLE_END = 6;
const STEP = 1e-3;
let table: Complex[] | undefined;

/** The Fresnel integral of e^(iπt²/2) from 0 to s ≥ 0: a midpoint table, then the asymptotic series. */
function fresnel(s: number): Complex {
  if (s >= TABLE_END) {
    const phase = (Math.PI * s * s) / 2;
    const [f, g] = [1 / (Math.PI * s), 1 / (Math.PI ** 2 * s ** 3)];
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    return [0.5 + f * sin - g * cos, 0.5 - f * cos - g * sin];
  }
  if (!table) {
    table = [[0, 0]];
    for (let i = 0; i <= TABLE_END / STEP; i++) {
      const phase = (Math.PI * ((i + 0.5) * STEP) ** 2) / 2;
      table.push([table[i][0] + STEP * Math.cos(phase), table[i][1] + STEP * Math.sin(phase)]);
    }
  }
  const i = Math.floor(s / STEP);
  const share = s / STEP - i;
  const [low, high] = [table[i], table[i + 1]];
  return [low[0] + share * (high[0] - low[0]), low[1] + share * (high[1] - low[1])];
}

/** A plane wave at `offset` from the line of sight to the tip, times its share there: 1 in the light, 0 in shadow. */
function shaded(kr: number, offset: number, phase: number): Complex {
  const s = 2 * Math.sqrt(kr / Math.PI) * Math.sin(offset / 2);
  const [c, d] = fresnel(Math.abs(s));
  const sign = Math.sign(s);
  const [re, im] = [0.5 + (sign * (c + d)) / 2, (sign * (d - c)) / 2];
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  return [re * cos - im * sin, re * sin + im * cos];
}

/** The wave at (x > 0, y) behind an arm along x = 0 that covers y < tip. */
function behindArm(k: number, angle: number, x: number, y: number, tip: number): Complex {
  const kr = k * Math.hypot(x, y - tip);
  const bearing = Math.atan2(y - tip, x);
  const [along, across] = [k * x * Math.cos(angle), k * y * Math.sin(angle)];
  const direct = shaded(kr, bearing - angle, across + along);
  const mirrored = shaded(kr, -Math.PI - angle - bearing, across - along);
  return [direct[0] + mirrored[0], direct[1] + mirrored[1]];
}

/** H/H0 at (x > 0, y) behind a gap of `width` centred on the origin, for a wave at `angle` radians from +x. */
export function gapHeight(k: number, angle: number, width: number, x: number, y: number): number {
  const lower = behindArm(k, angle, x, y, -width / 2);
  const upper = behindArm(k, -angle, x, -y, -width / 2);
  const phase = k * (x * Math.cos(angle) + y * Math.sin(angle));
  return Math.hypot(lower[0] + upper[0] - Math.cos(phase), lower[1] + upper[1] - Math.sin(phase));
}
