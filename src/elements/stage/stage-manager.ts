import { clock } from '../../engine/clock/clock.js';
import { onAbort } from '../../engine/page/abort.js';
import type { Chart } from '../../engine/stage/chart.js';
import { Director } from '../../engine/stage/director.js';
import { Navigator } from '../../engine/stage/navigator.js';
import type { Request, StageOutcome } from '../../engine/stage/request.js';
import { Roster } from './roster.js';
import type { Routing } from './routing/routing.js';
import { Stagehand, type StageHost } from './stagehand.js';
import { isView } from './view.js';

/** Joins the parts of one stage while it is on the page, and keeps them in step with views that come and go. */
export class StageManager {
  readonly navigator: Navigator;
  readonly #host: StageHost;
  readonly #hand: Stagehand;
  readonly #director: Director;
  readonly #lifetime: AbortSignal;
  readonly #rests: (() => void)[] = [];
  #roster: Roster | undefined;
  /** The last good `states`. */
  #chart: Chart | undefined;
  #routing: Routing | undefined;
  #routed: AbortController | undefined;
  /** Set while code that the options call for is on its way. */
  #loading: Promise<unknown> | undefined;
  #isStarted = false;
  /** Whether it has yet to try to replace a view that is missing. One failed attempt must not lead to the next. */
  #mayMend = false;
  /** A `state` whose view may still come. */
  #wanted: string | undefined;

  constructor(host: StageHost, lifetime: AbortSignal) {
    const hand = (this.#hand = new Stagehand(host, this.#rosterNow, lifetime));
    const director = (this.#director = new Director(hand));
    const { settings, announce, report } = (this.#host = host);
    this.#lifetime = lifetime;
    const navigator: Navigator = (this.navigator = new Navigator({
      announce,
      report,
      rule: () => settings.queue,
      order: () => this.#rosterNow().order(),
      paramsOf: (state, data) => this.#routing?.paramsOf(state, data) ?? {},
      play: (move) => director.play(move),
      accept: (visit, request, isStay) => {
        if (!request.isForced) this.#mayMend = true;
        if (navigator.reached) this.#wanted = undefined;
        host.showState(visit.state);
        if (isStay && navigator.isIdle) hand.stay(visit, request);
        this.#routing?.accept(visit, request, isStay);
      },
      rest: () => this.#rest(),
    }));
    onAbort(lifetime, () => {
      this.#routed?.abort();
      navigator.stop();
      hand.setBusy(false);
      for (const view of director.cast.views) void director.cast.dispose(view);
    });
  }

  /** Whether the first view has been created, if not yet shown. */
  get hasCreated(): boolean {
    return this.#director.cast.views.some((view) => !this.#hand.isPersistent(view));
  }

  /** Rejects for a fault in `states` or `transitions`, and then keeps the last good states. */
  readOwnConfig(): Promise<void> | undefined {
    const { settings, warn } = this.#host;
    if (!settings.states && !settings.transitions) return (this.#chart = undefined);
    return this.#waitFor(async () => {
      const { checkTransitions, readChart } = await import('./own-config.js');
      const warnOfKey = (message: string): void => warn('unknown-key', message);
      this.#chart = settings.states && readChart(settings.states, warnOfKey);
      checkTransitions(settings.transitions ?? {}, warnOfKey);
    });
  }

  setRouting(isRouted: boolean): void {
    this.#routed?.abort();
    this.#routing = undefined;
    if (!isRouted) return;
    const { signal } = (this.#routed = new AbortController());
    this.#waitFor(async () => {
      const { Routing } = await import('./routing/routing.js');
      if (!signal.aborted) this.#routing = new Routing(this.#host, this.navigator, this.#rosterNow, signal);
    }).catch(this.#host.report);
  }

  /** The views or the options have changed. */
  recast(): void {
    this.#roster = undefined;
    clock.soon(this.#follow);
  }

  /** Shows the first view. Resolves when the stage has come to rest. */
  start(): Promise<void> {
    return new Promise((resolve) => {
      this.#rests.push(resolve);
      this.#isStarted = true;
      this.#follow();
    });
  }

  /** Follows the `state` option. A state that does not exist is an error, but is still gone to if it comes. */
  want(state: string): void {
    this.#wanted = this.#rosterNow().chart.states.has(state) ? undefined : state;
    if (this.navigator.destination) void this.request({ state });
  }

  async request(request: Request | 'cancel'): Promise<StageOutcome> {
    while (this.#loading) await this.#loading;
    const { navigator } = this;
    const routing = this.#routing;
    this.#rosterNow();
    if (!this.#isStarted) clock.soon(this.#follow);
    this.#isStarted = true;
    // The browser takes a moment to go back, and what is asked for meanwhile comes after that.
    const inTurn = <Result>(work: () => Result): Result | Promise<Result> =>
      routing ? routing.history.whenStill(work) : work();
    const asked = inTurn(() =>
      request === 'cancel'
        ? navigator.cancel()
        : request.isBack && routing
          ? routing.router.back()
          : navigator.request(request),
    );
    // A request that is turned down or has to wait leaves `state` as it was.
    this.#host.showState(navigator.destination?.state);
    const outcome = await asked;
    return inTurn(() => outcome);
  }

  /** Holds back requests, and the first view, until some work has ended either way. */
  #waitFor(work: () => Promise<void>): Promise<void> {
    const done = work();
    const loading = (this.#loading = Promise.allSettled([this.#loading, done]).then(() => {
      if (loading === this.#loading) this.#loading = undefined;
      this.recast();
    }));
    return done;
  }

  readonly #rosterNow = (): Roster => {
    this.#roster ??= new Roster(this.#host, this.#chart);
    this.navigator.chart = this.#roster.chart;
    return this.#roster;
  };

  /** Brings the cast, and then the state, up to date with the roster. */
  readonly #follow = (): void => {
    if (this.#lifetime.aborted || !this.#isStarted || this.#loading) return;
    const { navigator } = this;
    const { cast } = this.#director;
    const roster = this.#rosterNow();
    const { views, chart } = roster;
    for (const view of cast.views) {
      if (!isView(view) || views.get(cast.refOf(view)!) === view) continue;
      this.#hand.scenery.drop(view);
      void cast.dispose(view);
    }
    for (const [ref, view] of views) {
      if (!cast.isShown(view)) view.removeAttribute('active');
      if (view.persistent) this.#director.keep(view, ref);
      else if (navigator.isIdle && view !== roster.viewOf(navigator.reached?.state as string)) void cast.dispose(view);
    }

    this.#mayMend = true;
    if (!navigator.destination) {
      if (chart.states.size) this.#enter(chart);
    } else if (chart.states.has(this.#wanted!)) this.want(this.#wanted!);
    else if (navigator.isIdle) this.#routing?.catchUp();
    if (navigator.isIdle) this.#rest();
  };

  #enter(chart: Chart): void {
    const { settings, report } = this.#host;
    let state = settings.state ?? chart.initial!;
    try {
      chart.check(state, 'state: ');
    } catch (failure) {
      report(failure);
      state = chart.initial!;
    }
    const own = { state, params: {} };
    const visit = this.#routing?.first(own, !!settings.state) ?? own;
    // There is nothing to fall back on if the initial state fails.
    void this.navigator.request({ visit, replace: true, isForced: visit.state === chart.initial });
  }

  #rest(): void {
    if (this.#lifetime.aborted) return;
    const { navigator } = this;
    const { reached } = navigator;
    const roster = this.#rosterNow();
    const { states, initial } = roster.chart;
    const isKnown = states.has(reached?.state as string);
    const view = isKnown && roster.viewOf(reached!.state);
    const mayMend = this.#mayMend;
    this.#mayMend = false;
    if (mayMend && states.size && (!isKnown || (view && !this.#director.cast.isShown(view)))) {
      const visit = isKnown ? reached! : { state: initial!, params: {} };
      return void navigator.request({ visit, replace: true, isForced: true, isInstant: true });
    }
    this.#hand.setBusy(false);
    this.#host.showState(reached?.state);
    this.#routing?.rest();
    for (const resolve of this.#rests.splice(0)) resolve();
  }
}
