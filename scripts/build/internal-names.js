/**
 * Members that no user, no other copy of the suite and no worker ever sees. The self-contained files give them short
 * names, as a minifier does for private ones. A name that is missing here only costs bytes. A test checks that none of
 * these is public, built in, or used as a string.
 */
export const INTERNAL_NAMES = `
  isForced isShown isReversed isIdle reached chart visit cast refOf setShown isInstant isMain isScript isCreating isLoop
  isOutIn isPersistent setBusy arrange trail settles cameBy scrolled paramsOf actionsOf fromRef toRef
  hasCreated half added byUser isReturn named movements hasReturned readOwnConfig setRouting
  recast want hasDuration say showState scenery stay loadAssets
  prefetch hasController router catchUp isHash owns holdsStage pathOf isAtBase visitOf hrefOf plan created
  isAttribute isLoading isRunning isPending failures setUrl setChildren setJson setOption misspeltAttributes renew
  isSet loadContent afterConfigure afterReady shadowContent isConfigured configFailure retryConfig isWaiting
  setLabels setProgress enlist hasEnded skipsErrors catalogue isOnHold onDownloaded needsExtras createMachine
  enginePart batch library jobs onStatus awaitTag afterExtras
  whenStill followers hear knows returnTo routes whenResting chooseFiles commands reported writerOf outcome undo remember
`
  .trim()
  .split(/\s+/);

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

/** Options for esbuild's `transform`. No code of ours has a member that is one letter or digit after "$" or "_". */
export const shortenInternalNames = {
  mangleProps: new RegExp(`^(${INTERNAL_NAMES.join('|')})$`),
  mangleCache: Object.fromEntries(
    INTERNAL_NAMES.map((name, index) => [
      name,
      '$_'[Math.floor(index / LETTERS.length)] + LETTERS[index % LETTERS.length],
    ]),
  ),
};
