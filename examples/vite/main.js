import "steadyline";

const plot = document.querySelector("steadyline-plot");
plot.addEventListener("steadyline-result", ({ detail }) => {
  document.querySelector("#verdict").textContent = detail.runs[0].summary;
});
plot.scenario = { capacity: [8, 4], laws: "mf" };
