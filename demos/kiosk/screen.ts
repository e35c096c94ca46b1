import { html, nothing, type TemplateResult } from 'lit-html';
import {
  BrickWall,
  CloudLightning,
  Eraser,
  Pointer,
  Shell,
  TriangleAlert,
  Waves,
  Wind,
  type IconNode,
} from 'lucide';
import { icon } from '../shared/dom.js';
import type { Kiosk } from './kiosk.js';
import type { Reach } from './reach.js';
import type { Sea } from './scenes.js';
import type { Words } from './words.js';

const SEAS: Record<Sea, IconNode> = {
  gentle: Wind,
  surf: Waves,
  storm: CloudLightning,
  tsunami: TriangleAlert,
};

export function screen(kiosk: Kiosk, languages: Map<string, Words>): TemplateResult {
  const { scene, language, touring, tool, session } = kiosk;
  const words = languages.get(language) as Words;
  const speak = (code: string) => {
    kiosk.language = code;
    kiosk.onChange();
  };
  const waiting = !session?.showing || session.failure || session.player.hurrying;
  const prompt = tool
    ? words[tool === 'wall' ? 'drawWall' : 'drawReef']
    : waiting
      ? words.waiting
      : undefined;
  // The tour speaks every language at once, since it cannot know who is passing.
  const spoken = touring ? [...languages] : [[language, words] as const];
  return html`
    <div class="story">
      <header class=${touring ? 'tour' : ''}>
        ${spoken.map(
          ([code]) =>
            html`<div lang=${code}>
              <h1>${scene.title[code]}</h1>
              <p>${scene.caption[code]}</p>
            </div>`,
        )}
      </header>
      ${kiosk.reach && !touring ? reach(kiosk.reach, words) : nothing}
    </div>
    ${
      touring
        ? html`<p class="invitation">
            ${icon(Pointer)}<span
              >${spoken.map(([code, own]) => html`<span lang=${code}>${own.touch}</span>`)}</span
            >
          </p>`
        : html`
            <div class="languages" ?hidden=${languages.size < 2}>
              ${[...languages].map(([code, own]) => html`<button lang=${code} aria-pressed=${code === language} @click=${() => speak(code)}>${own.language}</button>`)}
            </div>

            <footer>
              ${prompt ? html`<p class="prompt" role="status">${prompt}</p>` : nothing}
              ${actions(kiosk, words)}
            </footer>
          `
    }
  `;
}

function actions(kiosk: Kiosk, words: Words): TemplateResult {
  const button = (
    word: keyof Words,
    shape: IconNode,
    pressed: boolean | undefined,
    act: () => void,
    disabled = false,
  ) =>
    html`<button class=${word} aria-pressed=${pressed ?? nothing} ?disabled=${disabled} @click=${act}>
      ${icon(shape)}${words[word]}
    </button>`;
  const tool = (kind: 'wall' | 'reef', shape: IconNode) =>
    button(kind, shape, kiosk.tool === kind, () => {
      kiosk.tool = kiosk.tool === kind ? undefined : kind;
      kiosk.onChange();
    });
  const places = kiosk.scenes.map(
    ({ title }, index) =>
      html`<button aria-pressed=${index === kiosk.index} @click=${() => kiosk.visit(index)}>
        ${title[kiosk.language]}
      </button>`,
  );
  return html`
    <div class="actions">
      <div>
        ${kiosk.scene.seas.map((sea) => button(sea, SEAS[sea], kiosk.sea === sea, () => kiosk.send(sea)))}
      </div>
      <div>
        ${tool('wall', BrickWall)} ${tool('reef', Shell)}
        ${button('clear', Eraser, undefined, () => kiosk.clear(), kiosk.built.length === 0)}
      </div>
    </div>
    <nav aria-label=${words.places} ?hidden=${places.length < 2}>${places}</nav>
  `;
}

function reach(readings: { with: Reach; without?: Reach }, words: Words): TemplateResult {
  const longest = Math.max(10, readings.with.metres, readings.without?.metres ?? 0);
  const bar = (kind: 'with' | 'without', { metres, houses }: Reach) => html`
    <div class=${kind}>
      <p>
        <span>${readings.without ? words[kind] : nothing}</span
        ><b>${words.metres.replace('{n}', metres.toFixed(0))}</b>
      </p>
      <i style="width: ${(100 * metres) / longest}%"></i>
      ${houses === undefined ? nothing : html`<small>${words.houses.replace('{n}', String(houses))}</small>`}
    </div>
  `;
  return html`<section class="reach">
    <h2>${words.reach}</h2>
    ${readings.without ? bar('without', readings.without) : nothing} ${bar('with', readings.with)}
  </section>`;
}
