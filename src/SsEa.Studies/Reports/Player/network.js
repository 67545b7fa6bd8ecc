import { css } from "./colours.js";
import { blankCanvas, find, penOf, placeOf } from "./elements.js";

/** @typedef {import("./data.js").Run} Run */

/** The network, with one chain lit up. Edges never change, so they are drawn once, on a canvas of their own. */
export class NetworkView {
  #canvas = find("network", HTMLCanvasElement);
  #edges = blankCanvas(this.#canvas.width, this.#canvas.height);
  /** @type {Map<number, string>} */
  #styles = new Map();

  /**
   * @param {Run} run
   * @param {(dot: number) => void} choose
   */
  constructor(run, choose) {
    this.run = run;
    this.x = run.dots.x.map((x) => x * this.#canvas.width);
    this.y = run.dots.y.map((y) => y * this.#canvas.width);
    this.size = Math.max(3, run.dotSize * this.#canvas.width);
    this.#drawEdges();
    this.#canvas.addEventListener("click", (click) => choose(this.#nearestTo(placeOf(click))));
  }

  /**
   * @param {(dot: number) => number} colourOf
   * @param {number[]} chain Dots from an origin to the chosen one.
   */
  draw(colourOf, chain) {
    const [pen, half] = [penOf(this.#canvas), this.size / 2];
    pen.clearRect(0, 0, this.#canvas.width, this.#canvas.height);
    pen.drawImage(this.#edges, 0, 0);
    for (let dot = 0, last = -1; dot < this.x.length; dot++) {
      if (colourOf(dot) !== last) {
        last = colourOf(dot);
        pen.fillStyle = this.#styleOf(last);
      }
      // Thousands of small squares look like discs, and are many times quicker to draw.
      if (this.x.length > 2000) {
        pen.fillRect(this.x[dot] - half, this.y[dot] - half, this.size + 0.5, this.size + 0.5);
      } else {
        this.#circle(pen, dot, half);
        pen.fill();
      }
    }
    this.#drawChain(pen, chain);
  }

  /** @param {number} colour */
  #styleOf(colour) {
    const style = this.#styles.get(colour) ?? css(colour);
    this.#styles.set(colour, style);
    return style;
  }

  /** @param {number[]} place */
  #nearestTo([x, y]) {
    const distances = this.run.dots.x.map((each, dot) => Math.hypot(each - x, this.run.dots.y[dot] - y));
    return distances.reduce((nearest, distance, dot) => (distance < distances[nearest] ? dot : nearest), 0);
  }

  /** @param {CanvasRenderingContext2D} pen @param {number} dot @param {number} radius */
  #circle(pen, dot, radius) {
    pen.beginPath();
    pen.arc(this.x[dot], this.y[dot], radius, 0, 2 * Math.PI);
  }

  /** The more ink the edges take, the fainter they are, so that a dense graph does not turn grey. */
  #drawEdges() {
    const [pen, edges] = [penOf(this.#edges), this.run.edges];
    let ink = 0;
    for (let i = 0; i < edges.length; i += 2) {
      ink += Math.hypot(this.x[edges[i]] - this.x[edges[i + 1]], this.y[edges[i]] - this.y[edges[i + 1]]);
    }
    pen.strokeStyle = `rgb(0 0 0 / ${Math.max(0.01, Math.min(0.3, 120_000 / ink))})`;
    for (let i = 0; i < edges.length; i += 2) {
      pen.beginPath();
      pen.moveTo(this.x[edges[i]], this.y[edges[i]]);
      pen.lineTo(this.x[edges[i + 1]], this.y[edges[i + 1]]);
      pen.stroke();
    }
  }

  /** @param {CanvasRenderingContext2D} pen @param {number[]} chain */
  #drawChain(pen, chain) {
    pen.lineJoin = "round";
    for (const [style, width] of /** @type {[string, number][]} */ ([
      ["#fff", 8],
      ["#000", 3.5],
    ])) {
      [pen.strokeStyle, pen.fillStyle, pen.lineWidth] = [style, style, width];
      pen.beginPath();
      chain.forEach((dot) => pen.lineTo(this.x[dot], this.y[dot]));
      pen.stroke();
      if (chain.length > 0) {
        this.#circle(pen, chain[0], 5 + width);
        pen.fill();
        this.#circle(pen, chain[chain.length - 1], this.size / 2 + 10);
        pen.stroke();
      }
    }
  }
}
