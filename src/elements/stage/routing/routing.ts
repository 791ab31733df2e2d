import { onAbort } from '../../../engine/page/abort.js';
import { pageWide } from '../../../engine/page/page-wide.js';
import type { Navigator } from '../../../engine/stage/navigator.js';
import { isSamePlace, type Params, type Request, type Visit } from '../../../engine/stage/request.js';
import { Router } from '../../../engine/stage/router.js';
import type { Routes } from '../../../engine/stage/routes.js';
import { SessionHistory } from '../../../engine/stage/session-history.js';
import type { Roster } from '../roster.js';
import type { StageHost } from '../stagehand.js';
import { BACKSTAGE, type TmView } from '../view.js';
import { followLinks } from './links.js';
import { routesOf, viewPaths } from './stage-routes.js';

const HIDDEN = 'tm-view:not([active])';

/** Stores or reads this URL's scroll position. The browser's own attempt after a reload comes before the view shows. */
function keptScroll(top?: number): number | undefined {
  const key = `footlights ${location.href}`;
  try {
    return +(sessionStorage[key] = top ?? sessionStorage[key] ?? 0);
  } catch {
    // A sandboxed frame has no storage.
    return undefined;
  }
}

/** Ties a stage's navigator to the page's URL, links and title, until the signal aborts. */
export class Routing {
  readonly router: Router;
  readonly history = pageWide('history', () => new SessionHistory(window));
  /** The page's own title, and the last one that a label has given it. */
  readonly #titles = pageWide('titles', () => [document.title]);
  /** An entry that has a number already has been reloaded, or returned to. */
  readonly #firstScroll = pageWide('scroll', () => history.state?.footlights >= 0 && keptScroll());
  readonly #host: StageHost;
  readonly #navigator: Navigator;
  readonly #roster: () => Roster;
  readonly #routes = new WeakMap<Roster, Routes>();
  readonly #markLinks: () => void;

  constructor(host: StageHost, navigator: Navigator, roster: () => Roster, signal: AbortSignal) {
    const { stage, settings, report } = (this.#host = host);
    const { followers } = this.history;
    const isHash = settings.routing === 'hash';
    const routes = this.#routesNow;
    const router = (this.router = new Router({ routes, isHash, report }, navigator, this.history));
    this.#navigator = navigator;
    this.#roster = roster;
    this.#markLinks = followLinks(
      {
        stage,
        isHash,
        routes,
        owns: (href) => router.owns(href),
        destination: () => navigator.destination,
        follow: ({ state, params, fragment }, link) =>
          void this.history.whenStill(() => navigator.request({ state, params, data: params, fragment, link })),
        prefetch: ({ state }) => roster().viewOf(state)?.[BACKSTAGE].prefetch(),
      },
      signal,
    );

    addEventListener('pagehide', () => keptScroll(scrollY), { signal });
    followers.add(router);
    viewPaths.set(stage, (view) => {
      const state = [...roster().chart.states.keys()].find((name) => roster().viewOf(name) === view);
      return state && routes().pathOf(state);
    });
    onAbort(signal, () => {
      viewPaths.delete(stage);
      followers.delete(router);
      if (!followers.size) history.scrollRestoration = 'auto';
    });
  }

  paramsOf(state: string, data: unknown): Params {
    return this.#routesNow().paramsOf(state, data, location.href);
  }

  /** The visit to begin with. A URL that says no more than the base leaves the choice to a `state` option. */
  first(own: Visit, isChosen: boolean): Visit {
    const { router } = this;
    const atBase = router.named(true);
    // The URL is another stage's, or that of a view that is not around this one.
    if (!atBase) router.remember(own);
    const visit = router.named() ?? (atBase && (atBase.state === own.state || !isChosen) ? atBase : own);
    // The root scrolls the page, or in quirks mode the body.
    if (this.#firstScroll) visit.scrolled = [this.#firstScroll, this.#firstScroll];
    return visit;
  }

  /** Goes to the view that the URL asks for, if that has come only now. */
  catchUp(): void {
    const visit = this.router.knows(location.href) && this.router.named();
    if (visit && !isSamePlace(visit, this.#navigator.reached)) void this.#navigator.request({ visit });
  }

  accept(visit: Visit, request: Request, isStay: boolean): void {
    // The browser would restore a position while the old view still shows.
    if (this.#navigator.reached) history.scrollRestoration = 'manual';
    this.router.accept(visit, request, isStay);
    this.#markLinks();
  }

  rest(): void {
    const { stage } = this.#host;
    const { reached } = this.#navigator;
    this.router.rest();
    if (!reached || stage.closest(HIDDEN)) return;
    const view = this.#roster().viewOf(reached.state);
    const inner = [...(view?.querySelectorAll<TmView>('tm-stage[routing] tm-view[active]') ?? [])];
    const label = [view, ...inner].findLast((one) => one?.label && !one.closest(HIDDEN))?.label;
    const titles = this.#titles;
    if (label) {
      document.title = label;
      titles[1] = document.title;
    }
    // A view with no label leaves alone a title that a script or another stage has given.
    else if (document.title === titles[1] && this.history.followers.size < 2) document.title = titles[0];
  }

  readonly #routesNow = (): Routes => {
    const roster = this.#roster();
    if (!this.#routes.has(roster)) this.#routes.set(roster, routesOf(this.#host.stage, this.#host.settings, roster));
    return this.#routes.get(roster)!;
  };
}
