import { css } from "./colours.js";

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (element instanceof type) {
    return element;
  }
  throw new Error(`The page lacks #${id}.`);
}

/** @param {HTMLCanvasElement} canvas */
export function penOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/** @param {number} width @param {number} height */
export function blankCanvas(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height });
}

/**
 * Where a click fell, as shares of its element's width and height.
 *
 * @param {MouseEvent} click
 */
export function placeOf(click) {
  const box = /** @type {Element} */ (click.currentTarget).getBoundingClientRect();
  return [(click.clientX - box.left) / box.width, (click.clientY - box.top) / box.height];
}

/**
 * @param {string} id
 * @param {(string | number)[]} parts Texts, and colours to show as swatches.
 */
export function showLegend(id, parts) {
  find(id, HTMLElement).replaceChildren(...parts.map((part) => (typeof part === "string" ? part : swatch(part))));
}

/** @param {number} colour */
function swatch(colour) {
  const span = Object.assign(document.createElement("span"), { className: "swatch" });
  span.style.background = css(colour);
  return span;
}
