import { checkPlayable } from '../../engine/audio/sources/file-source.js';
import { FootlightsError } from '../../engine/errors/footlights-error.js';
import { onAbort } from '../../engine/page/abort.js';
import { acceptDrops, isSound, SOUND_NAME } from '../../engine/page/accept-drops.js';
import { filePicker } from '../../engine/page/file-picker.js';
import { choose, type Choice } from './choose-source.js';
import type { DeckHost } from './deck.js';

/** iOS greys out most sound files for `audio/*` alone. */
const ACCEPT = 'audio/*,.mp3,.wav,.ogg,.oga,.opus,.m4a,.aac,.flac';

/** An album's folder also holds its cover, and playlists, whose type is audio too. */
function firstSound(files: File[]): File | undefined {
  const sorted = files
    .filter(({ name }) => !name.startsWith('._'))
    .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  return sorted.find(({ name }) => SOUND_NAME.test(name)) ?? sorted.find(isSound) ?? files[0];
}

/** A file that the user has dropped or chosen. It stands in for the author's source until that changes. */
export class UserFile {
  /** Opens the system's file dialog. */
  readonly ask: () => void;
  readonly #host: DeckHost;
  readonly #onFile: (file: File) => void;
  #taken: { file: File; insteadOf: Choice } | undefined;
  #check: AbortController | undefined;

  constructor(host: DeckHost, onFile: (file: File) => void) {
    const { element, settings, lifetime } = (this.#host = host);
    this.#onFile = onFile;
    acceptDrops(element, () => settings.drop, this.#take, lifetime);
    this.ask = filePicker({ accept: ACCEPT }, this.#take, lifetime);
    onAbort(lifetime, () => {
      this.#check?.abort();
      element.removeAttribute('dragover');
    });
  }

  /** The file while it stands, or else what the options point at. */
  orSource(): Choice {
    const choice = choose(this.#host.element, this.#host.settings);
    if (choice !== this.#taken?.insteadOf) this.#taken = undefined;
    return this.#taken?.file ?? choice;
  }

  /** The file is tried first, so that a wrong one does not stop the music. */
  readonly #take = (files: File[]): void => {
    const { element, settings, fail } = this.#host;
    const file = firstSound(files);
    if (!file) return fail(new FootlightsError('audio-no-source', 'The folder is empty. Drop a sound file.'));
    this.#check?.abort();
    const { signal } = (this.#check = new AbortController());
    const insteadOf = choose(element, settings);
    checkPlayable(file, signal).then(
      () => {
        if (signal.aborted || insteadOf !== choose(element, settings)) return;
        this.#taken = { file, insteadOf };
        this.#onFile(file);
      },
      (reason) => signal.aborted || fail(reason),
    );
  };
}
