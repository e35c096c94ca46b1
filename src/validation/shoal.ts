/** Vincent and Briggs's (1989) mound, with the origin at its centre. */
export function vincentBriggsBed(x: number, y: number): number {
  if (Math.hypot(x / 3.05, y / 3.96) > 1) return -0.4572;
  return Math.max(-0.4572, 0.762 * Math.sqrt(1 - (x / 3.81) ** 2 - (y / 4.95) ** 2) - 0.9144);
}
