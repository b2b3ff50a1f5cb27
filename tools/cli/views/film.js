"use strict";

// Shows the one frame that the slider names. Playing goes at a world's usual 28 frames a second.
const figures = [...document.querySelectorAll(".film figure")];
const slider = document.querySelector(".film input");
const button = document.querySelector(".film button");
const counter = document.querySelector(".film output");
let timer = null;

function show(index) {
  figures.forEach((frame, each) => { frame.hidden = each !== index; });
  slider.value = index;
  counter.textContent = `${index + 1} of ${figures.length}`;
}

function pause() {
  clearInterval(timer);
  timer = null;
  button.textContent = "Play";
}

function play() {
  if (slider.valueAsNumber === figures.length - 1) show(0);
  button.textContent = "Pause";
  timer = setInterval(() => {
    if (slider.valueAsNumber + 1 < figures.length) show(slider.valueAsNumber + 1);
    else pause();
  }, 1000 / 28);
}

slider.max = figures.length - 1;
slider.addEventListener("input", () => {
  pause();
  show(slider.valueAsNumber);
});
button.addEventListener("click", () => (timer === null ? play() : pause()));
show(0);
