"use strict";

// Shows the one frame that the slider names. Playing goes at a world's usual 28 frames a second.
const figures = [...document.querySelectorAll(".film figure")].map(
  (frame) => /** @type {HTMLElement} */ (frame));
const slider = /** @type {HTMLInputElement} */ (document.querySelector(".film input"));
const button = /** @type {HTMLElement} */ (document.querySelector(".film button"));
const counter = /** @type {HTMLElement} */ (document.querySelector(".film output"));
/** @type {number | undefined} */
let timer;

/** @param {number} index */
function show(index) {
  figures.forEach((frame, each) => { frame.hidden = each !== index; });
  slider.value = String(index);
  counter.textContent = `${index + 1} of ${figures.length}`;
}

function pause() {
  clearInterval(timer);
  timer = undefined;
  button.textContent = "Play";
}

function play() {
  if (slider.valueAsNumber === figures.length - 1) show(0);
  button.textContent = "Pause";
  timer = window.setInterval(() => {
    if (slider.valueAsNumber + 1 < figures.length) show(slider.valueAsNumber + 1);
    else pause();
  }, 1000 / 28);
}

slider.max = String(figures.length - 1);
slider.addEventListener("input", () => {
  pause();
  show(slider.valueAsNumber);
});
button.addEventListener("click", () => (timer === undefined ? play() : pause()));
show(0);
