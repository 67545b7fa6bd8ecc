import { NOT_OPTIMAL, wordsOf } from "./data.js";

/** @typedef {import("./data.js").Moment} Moment */

/**
 * One way to colour the dots. Colours are 0xRRGGBB.
 *
 * @typedef {object} Colouring
 * @property {(moment: Moment, dot: number) => number} of
 * @property {(moment: Moment) => (string | number)[]} legend Texts, with colours before them.
 */

export const OPTIMAL = 0xd55e00;

// Okabe and Ito's colours, which readers with any common colour blindness can tell apart, and then five more.
const DISTINCT = [
  0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555, 0xd6c800, 0x6a3d9a, 0x8c510a, 0x7fc97f,
  0x9e0142,
];
const SHADES = ramp([0xea, 0xf2, 0xf8], [0x08, 0x3a, 0x6b]);
const GREYS = ramp([0xf6, 0xf6, 0xf6], [0xbb, 0xbb, 0xbb]);

/** @param {number[]} from @param {number[]} to */
function ramp(from, to) {
  return Array.from({ length: 256 }, (_, shade) =>
    from.reduce((rgb, first, i) => (rgb << 8) | Math.round(first + ((to[i] - first) * shade) / 255), 0),
  );
}

/** @param {number} number A partition or an optimum. */
export function distinct(number) {
  return number < 0 ? 0 : DISTINCT[number % DISTINCT.length];
}

/** @param {number} colour */
export function css(colour) {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

/** @param {number | null} fitness */
export function showFitness(fitness) {
  return fitness === null ? "infeasible" : `${Number(fitness.toPrecision(7))}`;
}

/**
 * @param {string} noun
 * @param {number[]} numbers Ascending.
 */
function listOf(noun, numbers) {
  const listed = numbers
    .slice(0, DISTINCT.length)
    .flatMap((each) => [distinct(each), each < 0 ? "unlisted" : `${each}`]);
  const repeats = numbers.some((each) => each >= DISTINCT.length) ? [" (colours repeat)"] : [];
  return numbers.length === 0 ? [] : [noun, ...listed, numbers.length > DISTINCT.length ? " …" : "", ...repeats];
}

/** @type {Record<string, Colouring>} */
export const COLOURINGS = {
  fitness: {
    of: (moment, dot) => (moment.optimum[dot] === NOT_OPTIMAL ? SHADES[moment.shadeOf(dot)] : OPTIMAL),
    legend: ({ run, frame }) => [
      `Fitness in generation ${run.frames.generation[frame]}: from`,
      SHADES[0],
      `${showFitness(run.frames.worst[frame])} to`,
      SHADES[255],
      `${showFitness(run.frames.best[frame])}.`,
      OPTIMAL,
      run.followsBest ? "Best of the run." : "Optimal now.",
    ],
  },
  optimum: {
    of: (moment, dot) =>
      moment.optimum[dot] === NOT_OPTIMAL ? GREYS[moment.shadeOf(dot)] : distinct(moment.optimum[dot]),
    legend: (moment) => [
      GREYS[200],
      `Not ${wordsOf(moment.run).adjective}: darker is fitter. `,
      ...listOf(
        wordsOf(moment.run).noun,
        [...new Set(moment.optimum)].filter((each) => each !== NOT_OPTIMAL).sort((a, b) => a - b),
      ),
    ],
  },
  partition: {
    of: (moment, dot) => distinct(moment.run.dots.partition[dot]),
    legend: (moment) => listOf("Partition", [...Array(moment.run.partitions).keys()]),
  },
};
