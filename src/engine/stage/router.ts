import { FootlightsError } from '../errors/footlights-error.js';
import type { Navigator } from './navigator.js';
import { isSamePlace, type Request, type StageOutcome, type Visit } from './request.js';
import { decode } from './route-pattern.js';
import type { Routes } from './routes.js';
import type { Entry, HistoryNews, SessionHistory } from './session-history.js';

export interface RouterHost {
  routes(): Routes;
  isHash: boolean;
  report(failure: unknown): void;
}

/** Keeps a navigator and the URL in step, in both directions. */
export class Router {
  readonly #host: RouterHost;
  readonly #navigator: Navigator;
  readonly #history: SessionHistory;
  /** What this stage showed at each entry. It may be more than the URL tells, when two stages share that. */
  readonly #visits = new WeakMap<Entry, Visit>();
  readonly #entries = new WeakMap<Visit, Entry>();
  /** How the user's latest move through the history has ended. */
  #outcome: Promise<StageOutcome> | undefined;
  /** Two stages that each refuse the other's URL must not put it back for ever. */
  #yields = false;

  constructor(host: RouterHost, navigator: Navigator, history: SessionHistory) {
    this.#host = host;
    this.#navigator = navigator;
    this.#history = history;
  }

  /** The visit that the URL names, unless it names none or, without `orBase`, is only the stage's base. */
  named(orBase?: boolean): Visit | undefined {
    const { entry } = this.#history;
    const routes = this.#host.routes();
    const visit =
      orBase || !routes.isAtBase(entry.href) ? routes.visitOf(entry.href, this.owns(entry.href)) : undefined;
    if (visit) this.#entries.set(visit, entry);
    return visit;
  }

  knows(href: string): boolean {
    return !!this.#host.routes().visitOf(href);
  }

  /** Whether a URL is this stage's to answer even if its path is unknown. */
  owns(href: string): boolean {
    const routes = this.#host.routes();
    const others = [...this.#history.followers].filter((other) => other !== this);
    return routes.isAtBase(href, true) && !others.some((other) => other.knows(href));
  }

  hear({ byUser, isReturn, ...manner }: HistoryNews): void {
    const history = this.#history;
    const { destination } = this.#navigator;
    const { href } = history.entry;
    const { hash } = new URL(href);
    let visit = this.#visits.get(history.entry);
    if (!visit && destination && this.#host.isHash && /^#[^/]/.test(hash) && !this.knows(href)) {
      // An ordinary anchor, which a hash route has to carry behind itself.
      const anchored = (visit = { ...destination, fragment: decode(hash.slice(1)), scrolled: undefined });
      history.write(this.#host.routes().hrefOf(anchored, href), true, this, () => this.remember(anchored));
    }
    if (!this.#navigator.chart.states.has(visit?.state as string))
      visit = this.named(true) ?? (destination && { ...destination, fragment: '', scrolled: undefined });
    if (!visit) return;
    this.remember(visit);
    this.#yields = !!isReturn;
    const outcome = this.#navigator.request({ visit, ...manner });
    if (byUser) this.#outcome = outcome;
  }

  /** Shows in the URL a visit that the navigator has taken on. */
  accept(visit: Visit, { link, replace }: Request, isStay: boolean): void {
    if (this.#entries.has(visit)) return;
    void this.#history.whenStill(() => {
      if (visit !== this.#navigator.destination) return;
      const { entry } = this.#history;
      const { reached } = this.#navigator;
      // Another script has made this entry, as a filter does. Going back to it is still going back to that visit.
      if (!this.#visits.has(entry) && isSamePlace(reached, this.named(true))) this.remember(reached!);
      const isThere = isStay && isSamePlace(visit, this.#visits.get(entry));
      this.#yields = false;
      this.#write(visit, link ?? (isThere ? entry.href : undefined), replace);
    });
  }

  /** Takes the present entry for a visit, without touching the URL. */
  remember(visit: Visit): void {
    const { entry } = this.#history;
    this.#visits.set(entry, visit);
    this.#entries.set(visit, entry);
  }

  /** Puts the URL back, if it has got ahead of a navigator that has come to rest. */
  rest(canMove = true): void {
    void this.#history.whenStill(() => {
      const { reached, isIdle } = this.#navigator;
      const { entry } = this.#history;
      if (!reached || !isIdle || this.#yields) return;
      if (isSamePlace(reached, this.#visits.get(entry) ?? this.named(true))) return this.remember(reached);
      const own = this.#entries.get(reached);
      if (canMove) this.#history.returnTo(own, this, () => this.rest(false));
      else this.#write(reached, own?.href, true);
    });
  }

  /** The browser's Back, unless that would leave the site. */
  async back(): Promise<StageOutcome> {
    const history = this.#history;
    const outcome = await history.whenStill(() => {
      this.#outcome = undefined;
      return history.entry.index ? history.go(-1).then(() => this.#outcome) : undefined;
    });
    return outcome ?? { status: 'refused', state: this.#navigator.destination?.state ?? '' };
  }

  #write(visit: Visit, link: string | undefined, replace?: boolean): void {
    const href = link ?? this.#host.routes().hrefOf(visit, this.#history.entry.href);
    if (this.#history.write(href, replace, this, () => this.remember(visit))) return;
    const problem = `The browser refused the URL ${href}. A page from disk needs routing="hash".`;
    this.#host.report(new FootlightsError('url-refused', problem));
  }
}
