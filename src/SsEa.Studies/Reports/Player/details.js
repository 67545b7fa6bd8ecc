import { showFitness } from "./colours.js";
import { wordsOf } from "./data.js";
import { find } from "./elements.js";

/** @typedef {import("./data.js").Run} Run */

/** The table beside the network. Each row starts with a generation, and a click on it goes there. */
export class DetailsView {
  /**
   * @param {Run} run
   * @param {(generation: number) => void} seek
   */
  constructor(run, seek) {
    this.run = run;
    this.seek = seek;
  }

  /** @param {number} dot @param {number[]} chain */
  showChain(dot, chain) {
    const { births, dots } = this.run;
    const { noun, adjective } = wordsOf(this.run);
    const optimum = births.optimum[chain[0]] < 0 ? "An unlisted optimum" : `${noun} ${births.optimum[chain[0]]}`;
    this.show(
      chain.length === 0
        ? `Node ${dots.name[dot]} never became ${adjective}.`
        : `${optimum} reached node ${dots.name[dot]}:`,
      ["Generation", "Node", "Partition", "By", "In message"],
      chain.map((birth) => {
        const [from, to] = [births.from[birth], dots.partition[births.dot[birth]]];
        const message = from < 0 || from === to ? "" : `${from} → ${to} of ${births.seen[birth]}`;
        return [
          births.generation[birth],
          births.name[birth] ?? dots.name[births.dot[birth]],
          to,
          births.kind[birth],
          message,
        ];
      }),
    );
  }

  /** @param {number} from @param {number} to @param {number} generation The row to scroll to. */
  showMessages(from, to, generation) {
    const { messages, bytesOfAGenome } = this.run;
    const listed = [...messages.from.keys()].filter((i) => messages.from[i] === from && messages.to[i] === to);
    const body = this.show(
      `${listed.length} messages from partition ${from} to ${to}:`,
      ["Generation", "Genomes", "Bytes", "Best", "Optima", "Fate", "Adopted"],
      listed.map((i) => [
        messages.generation[i],
        messages.genomes[i],
        messages.genomes[i] * bytesOfAGenome,
        messages.best[i] === null ? "" : showFitness(messages.best[i]),
        messages.optima[i],
        messages.fate[i],
        messages.adopted[i],
      ]),
    );
    const earlier = listed.filter((i) => messages.generation[i] < generation).length;
    body.closest("div")?.scrollTo(0, body.rows[Math.max(0, earlier - 1)].offsetTop);
  }

  /**
   * Names are the user's, so everything goes in as text.
   *
   * @param {string} title
   * @param {string[]} headings
   * @param {(string | number)[][]} rows
   */
  show(title, headings, rows) {
    const table = find("details", HTMLTableElement);
    const rowOf = (/** @type {string} */ tag, /** @type {(string | number)[]} */ cells) => {
      const row = document.createElement("tr");
      row.append(...cells.map((cell) => Object.assign(document.createElement(tag), { textContent: `${cell}` })));
      return row;
    };
    find("details-title", HTMLElement).textContent = title;
    table.replaceChildren();
    table.createTHead().append(rowOf("th", rows.length > 0 ? headings : []));
    const body = table.createTBody();
    for (const cells of rows) {
      body.appendChild(rowOf("td", cells)).addEventListener("click", () => this.seek(Number(cells[0])));
    }
    table.closest("div")?.scrollTo(0, 0);
    return body;
  }
}
