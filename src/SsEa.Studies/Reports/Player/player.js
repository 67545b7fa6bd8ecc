import { COLOURINGS } from "./colours.js";
import { chainTo, loadRun, Moment, wordsOf } from "./data.js";
import { DetailsView } from "./details.js";
import { find, showLegend } from "./elements.js";
import { LinksView } from "./links.js";
import { NetworkView } from "./network.js";
import { SpaceTimeView } from "./spacetime.js";

/** Holds what the reader has chosen, and keeps the views in step with it. */
class Player {
  #button = find("play", HTMLButtonElement);
  #slider = find("generation", HTMLInputElement);
  #colouring = find("colouring", HTMLSelectElement);
  #speed = find("speed", HTMLSelectElement);
  #search = find("find", HTMLInputElement);
  /** @type {{births: number[], dots: number[]}} */
  #chain = { births: [], dots: [] };
  /** @type {number | null} */
  #animation = null;

  /** @param {import("./data.js").Run} run */
  constructor(run) {
    const seek = (/** @type {number} */ generation) => this.#seek(generation);
    this.run = run;
    this.moment = new Moment(run);
    this.details = new DetailsView(run, seek);
    this.network = new NetworkView(run, (dot) => this.#choose(dot));
    this.links = new LinksView(run, (from, to) => this.details.showMessages(from, to, this.moment.generation));
    this.spaceTime = new SpaceTimeView(run, seek);
  }

  start() {
    this.#slider.max = `${this.run.generations}`;
    this.#slider.addEventListener("input", () => this.#seek(this.#slider.valueAsNumber));
    this.#button.addEventListener("click", () => (this.#animation === null ? this.#play() : this.#pause()));
    this.#colouring.addEventListener("change", () => this.#show(this.moment.generation));
    this.#search.addEventListener("change", () => this.#find(this.#search.value));
    this.#show(0);
    this.#button.disabled = this.#slider.disabled = false;
  }

  /** @param {string} name */
  #find(name) {
    const dot = this.run.dots.name.indexOf(name);
    if (dot >= 0) {
      this.#choose(dot);
    } else {
      this.#chain = { births: [], dots: [] };
      this.details.show(name === "" ? "" : `No dot is named ${name}.`, [], []);
      this.#show(this.moment.generation);
    }
  }

  /** @param {number} dot */
  #choose(dot) {
    const births = chainTo(this.run, dot);
    this.#chain = { births, dots: births.length > 0 ? births.map((birth) => this.run.births.dot[birth]) : [dot] };
    this.#search.value = this.run.dots.name[dot];
    this.details.showChain(dot, births);
    this.#show(this.moment.generation);
  }

  /** @param {number} generation */
  #seek(generation) {
    this.#pause();
    this.#show(Math.max(0, Math.min(generation, this.run.generations)));
  }

  /** Generations follow the clock, so a slow machine skips some rather than slowing down. */
  #play() {
    let position = this.moment.generation < this.run.generations ? this.moment.generation : 0;
    let before = performance.now();
    const advance = (/** @type {number} */ now) => {
      position += (Math.max(0, now - before) / 1000) * Number(this.#speed.value);
      before = now;
      this.#animation = requestAnimationFrame(advance);
      if (position >= this.run.generations) {
        this.#seek(this.run.generations);
      } else if (Math.floor(position) !== this.moment.generation) {
        this.#show(Math.floor(position));
      }
    };
    this.#animation = requestAnimationFrame(advance);
    this.#button.textContent = "Pause";
  }

  #pause() {
    cancelAnimationFrame(this.#animation ?? 0);
    this.#animation = null;
    this.#button.textContent = "Play";
  }

  /** @param {number} generation */
  #show(generation) {
    const [colouring, moment] = [COLOURINGS[this.#colouring.value], this.moment];
    moment.moveTo(generation);
    const percent = (Math.floor(1000 * moment.optimalShare + 1e-9) / 10).toFixed(1);
    this.#slider.value = `${generation}`;
    const share = `${percent}% ${wordsOf(this.run).adjective}`;
    find("now", HTMLOutputElement).value = `Generation ${generation} of ${this.run.generations}, ${share}`;
    this.network.draw((dot) => colouring.of(moment, dot), this.#chain.dots);
    this.links.draw(generation);
    this.spaceTime.draw(colouring, generation, this.#chain.births);
    showLegend("legend", colouring.legend(moment));
  }
}

new Player(await loadRun()).start();
