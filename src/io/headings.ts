/** What the name of a column or a variable says that it holds. */
import { unitOf } from './survey.js';

export type Role = 'x' | 'y' | 'z' | 'distance';

/** What a file is read for. It decides which heading names the values. */
export type Subject = 'elevation' | 'friction';

const FRICTION = /^(mannings?|ch[eé]zy|roughness|friction|粗度(係数)?)$/;
const ROLES: [Role, RegExp][] = [
  ['x', /^(x|e|east(ing)?s?|lon|lng|long(itude)?|経度)$/],
  ['y', /^(y|n|north(ing)?s?|lat(itude)?|緯度)$/],
  ['z', /^(z|h|bed|elev(ation)?|depth|height|level|altitude|topo|bathy(metry)?|標高|水深)$/],
  ['distance', /^(dist(ance)?|chainage|距離)$/],
];

function wordsOf(heading: string): string[] {
  return heading.toLowerCase().match(/\p{L}+/gu) ?? [];
}

export function roleOf(heading: string): Role | undefined {
  const words = wordsOf(heading.replace(/[([].*/, ''));
  return words.map((word) => ROLES.find(([, pattern]) => pattern.test(word))?.[0]).find(Boolean);
}

/** In a map of friction, a column that is named for it holds the values, and one of elevations does not. */
export function rolesOf(headings: string[], subject: Subject): (Role | undefined)[] {
  const isValues = headings.map(
    (heading) => subject === 'friction' && wordsOf(heading).some((word) => FRICTION.test(word)),
  );
  return headings.map(roleOf).map((role, place) => {
    if (isValues[place]) return 'z';
    return role === 'z' && isValues.includes(true) ? undefined : role;
  });
}

export function isLongitude(heading: string): boolean {
  return wordsOf(heading).some((word) => /^(lon|lng|long|longitude|経度)$/.test(word));
}

/** The unit in "depth (ft)", "z_cm" or "Elevation [m NAVD88]". */
export function unitIn(heading: string): number | undefined {
  const words = wordsOf(heading);
  return words.map((_, i) => unitOf(words.slice(i).join(' '))).find(Boolean);
}

/** The headings in a line, which may be a comment. Between spaces, a unit in brackets stays with its name. */
export function headingsOf(line: string): string[] {
  const bare = line
    .replace(/^\s*[#%!]+/, '')
    .replace(/"/g, '')
    .replace(/[\s,;]+$/, '');
  const separator = [';', '\t', ','].find((mark) => bare.includes(mark));
  return separator ? bare.split(separator) : (bare.match(/[^\s([]+(\s*[([][^)\]]*[)\]])?/g) ?? []);
}
